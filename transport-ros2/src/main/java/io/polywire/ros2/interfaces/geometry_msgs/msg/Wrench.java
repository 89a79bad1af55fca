package io.polywire.ros2.interfaces.geometry_msgs.msg;

import io.polywire.Topic;
import io.polywire.ros2.cdr.RosType;

/** The ROS 2 type {@code geometry_msgs/msg/Wrench}, generated from its interface file. */
@RosType("geometry_msgs/msg/Wrench")
public record Wrench(Vector3 force, Vector3 torque) {
    /** Every field at its default. */
    public Wrench() {
        this(new Vector3(), new Vector3());
    }

    /** The topic of this type that has the given name. */
    public static Topic<Wrench> topic(String name) {
        return Topic.of(name, Wrench.class).withTypeName("geometry_msgs/msg/Wrench");
    }
}
