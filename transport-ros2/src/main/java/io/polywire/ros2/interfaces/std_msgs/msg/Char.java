package io.polywire.ros2.interfaces.std_msgs.msg;

import io.polywire.ros2.cdr.RosType;
import io.polywire.ros2.cdr.Unsigned;

/** The ROS 2 type {@code std_msgs/msg/Char}, generated from its interface file. */
@RosType("std_msgs/msg/Char")
public record Char(@Unsigned(8) int data) {
    /** Every field at its default. */
    public Char() {
        this(0);
    }
}
