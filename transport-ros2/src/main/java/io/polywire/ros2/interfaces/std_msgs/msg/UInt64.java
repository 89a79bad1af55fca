package io.polywire.ros2.interfaces.std_msgs.msg;

import io.polywire.Topic;
import io.polywire.ros2.cdr.RosType;
import io.polywire.ros2.cdr.Unsigned;

/** The ROS 2 type {@code std_msgs/msg/UInt64}, generated from its interface file. */
@RosType("std_msgs/msg/UInt64")
public record UInt64(@Unsigned(64) long data) {
    /** Every field at its default. */
    public UInt64() {
        this(0);
    }

    /** The topic of this type that has the given name. */
    public static Topic<UInt64> topic(String name) {
        return Topic.of(name, UInt64.class).withTypeName("std_msgs/msg/UInt64");
    }
}
