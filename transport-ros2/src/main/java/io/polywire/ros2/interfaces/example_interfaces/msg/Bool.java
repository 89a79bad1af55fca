package io.polywire.ros2.interfaces.example_interfaces.msg;

import io.polywire.Topic;
import io.polywire.ros2.cdr.RosType;

/** The ROS 2 type {@code example_interfaces/msg/Bool}, generated from its interface file. */
@RosType("example_interfaces/msg/Bool")
public record Bool(boolean data) {
    /** Every field at its default. */
    public Bool() {
        this(false);
    }

    /** The topic of this type that has the given name. */
    public static Topic<Bool> topic(String name) {
        return Topic.of(name, Bool.class).withTypeName("example_interfaces/msg/Bool");
    }
}
