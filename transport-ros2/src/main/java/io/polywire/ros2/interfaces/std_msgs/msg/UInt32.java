package io.polywire.ros2.interfaces.std_msgs.msg;

import io.polywire.ros2.cdr.RosType;
import io.polywire.ros2.cdr.Unsigned;

/** The ROS 2 type {@code std_msgs/msg/UInt32}, generated from its interface file. */
@RosType("std_msgs/msg/UInt32")
public record UInt32(@Unsigned(32) long data) {
    /** Every field at its default. */
    public UInt32() {
        this(0);
    }
}
