package io.polywire.ros2.interfaces.std_msgs.msg;

import io.polywire.Topic;
import io.polywire.ros2.cdr.RosType;

/** The ROS 2 type {@code std_msgs/msg/Int8}, generated from its interface file. */
@RosType("std_msgs/msg/Int8")
public record Int8(byte data) {
    /** Every field at its default. */
    public Int8() {
        this((byte) 0);
    }

    /** The topic of this type that has the given name. */
    public static Topic<Int8> topic(String name) {
        return Topic.of(name, Int8.class).withTypeName("std_msgs/msg/Int8");
    }
}
