package io.polywire.ros2.interfaces.std_msgs.msg;

import io.polywire.ros2.cdr.RosType;
import io.polywire.ros2.cdr.Unsigned;

/** The ROS 2 type {@code std_msgs/msg/UInt64}, generated from its interface file. */
@RosType("std_msgs/msg/UInt64")
public record UInt64(@Unsigned(64) long data) {
    /** Every field at its default. */
    public UInt64() {
        this(0);
    }
}
