package io.polywire.ros2.interfaces.example_interfaces.msg;

import io.polywire.Topic;
import io.polywire.ros2.cdr.RosType;

/** The ROS 2 type {@code example_interfaces/msg/String}, generated from its interface file. */
@RosType("example_interfaces/msg/String")
public record StringMsg(String data) {
    /** Every field at its default. */
    public StringMsg() {
        this("");
    }

    /** The topic of this type that has the given name. */
    public static Topic<StringMsg> topic(String name) {
        return Topic.of(name, StringMsg.class).withTypeName("example_interfaces/msg/String");
    }
}
