package io.polywire.ros2.interfaces.geometry_msgs.msg;

import io.polywire.Topic;
import io.polywire.ros2.cdr.RosType;

/** The ROS 2 type {@code geometry_msgs/msg/Pose}, generated from its interface file. */
@RosType("geometry_msgs/msg/Pose")
public record Pose(Point position, Quaternion orientation) {
    /** Every field at its default. */
    public Pose() {
        this(new Point(), new Quaternion());
    }

    /** The topic of this type that has the given name. */
    public static Topic<Pose> topic(String name) {
        return Topic.of(name, Pose.class).withTypeName("geometry_msgs/msg/Pose");
    }
}
