package io.polywire.ros2.interfaces.std_msgs.msg;

import io.polywire.Topic;
import io.polywire.ros2.cdr.RosType;
import io.polywire.ros2.cdr.Unsigned;

/** The ROS 2 type {@code std_msgs/msg/UInt16}, generated from its interface file. */
@RosType("std_msgs/msg/UInt16")
public record UInt16(@Unsigned(16) int data) {
    /** Every field at its default. */
    public UInt16() {
        this(0);
    }

    /** The topic of this type that has the given name. */
    public static Topic<UInt16> topic(String name) {
        return Topic.of(name, UInt16.class).withTypeName("std_msgs/msg/UInt16");
    }
}
