package io.polywire.ros2.interfaces.std_msgs.msg;

import io.polywire.Topic;
import io.polywire.ros2.cdr.RosType;
import io.polywire.ros2.cdr.Unsigned;

/** The ROS 2 type {@code std_msgs/msg/Char}, generated from its interface file. */
@RosType("std_msgs/msg/Char")
public record Char(@Unsigned(8) int data) {
    /** Every field at its default. */
    public Char() {
        this(0);
    }

    /** The topic of this type that has the given name. */
    public static Topic<Char> topic(String name) {
        return Topic.of(name, Char.class).withTypeName("std_msgs/msg/Char");
    }
}
