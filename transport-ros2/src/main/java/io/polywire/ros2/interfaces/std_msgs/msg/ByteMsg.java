package io.polywire.ros2.interfaces.std_msgs.msg;

import io.polywire.Topic;
import io.polywire.ros2.cdr.RosType;
import io.polywire.ros2.cdr.Unsigned;

/** The ROS 2 type {@code std_msgs/msg/Byte}, generated from its interface file. */
@RosType("std_msgs/msg/Byte")
public record ByteMsg(@Unsigned(8) int data) {
    /** Every field at its default. */
    public ByteMsg() {
        this(0);
    }

    /** The topic of this type that has the given name. */
    public static Topic<ByteMsg> topic(String name) {
        return Topic.of(name, ByteMsg.class).withTypeName("std_msgs/msg/Byte");
    }
}
