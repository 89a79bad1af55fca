package io.polywire.ros2.interfaces.std_msgs.msg;

import io.polywire.Topic;
import io.polywire.ros2.cdr.RosType;
import io.polywire.ros2.cdr.Unsigned;

/** The ROS 2 type {@code std_msgs/msg/UInt32}, generated from its interface file. */
@RosType("std_msgs/msg/UInt32")
public record UInt32(@Unsigned(32) long data) {
    /** Every field at its default. */
    public UInt32() {
        this(0);
    }

    /** The topic of this type that has the given name. */
    public static Topic<UInt32> topic(String name) {
        return Topic.of(name, UInt32.class).withTypeName("std_msgs/msg/UInt32");
    }
}
