package io.polywire.ros2.interfaces.geometry_msgs.msg;

import io.polywire.ros2.cdr.RosType;

/** The ROS 2 type {@code geometry_msgs/msg/Vector3}, generated from its interface file. */
@RosType("geometry_msgs/msg/Vector3")
public record Vector3(double x, double y, double z) {
    /** Every field at its default. */
    public Vector3() {
        this(0, 0, 0);
    }
}
