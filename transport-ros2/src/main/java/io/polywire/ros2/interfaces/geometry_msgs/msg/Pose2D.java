package io.polywire.ros2.interfaces.geometry_msgs.msg;

import io.polywire.Topic;
import io.polywire.ros2.cdr.RosType;

/** The ROS 2 type {@code geometry_msgs/msg/Pose2D}, generated from its interface file. */
@RosType("geometry_msgs/msg/Pose2D")
public record Pose2D(double x, double y, double theta) {
    /** Every field at its default. */
    public Pose2D() {
        this(0, 0, 0);
    }

    /** The topic of this type that has the given name. */
    public static Topic<Pose2D> topic(String name) {
        return Topic.of(name, Pose2D.class).withTypeName("geometry_msgs/msg/Pose2D");
    }
}
