package io.polywire.ros2.interfaces.geometry_msgs.msg;

import io.polywire.ros2.cdr.RosType;

/** The ROS 2 type {@code geometry_msgs/msg/Pose}, generated from its interface file. */
@RosType("geometry_msgs/msg/Pose")
public record Pose(Point position, Quaternion orientation) {
    /** Every field at its default. */
    public Pose() {
        this(new Point(), new Quaternion());
    }
}
