package io.polywire.ros2.interfaces.geometry_msgs.msg;

import io.polywire.Topic;
import io.polywire.ros2.cdr.RosType;

/** The ROS 2 type {@code geometry_msgs/msg/Quaternion}, generated from its interface file. */
@RosType("geometry_msgs/msg/Quaternion")
public record Quaternion(double x, double y, double z, double w) {
    /** Every field at its default. */
    public Quaternion() {
        this(0.0, 0.0, 0.0, 1.0);
    }

    /** The topic of this type that has the given name. */
    public static Topic<Quaternion> topic(String name) {
        return Topic.of(name, Quaternion.class).withTypeName("geometry_msgs/msg/Quaternion");
    }
}
