package io.polywire.ros2.interfaces.std_msgs.msg;

import io.polywire.ros2.cdr.RosType;

/** The ROS 2 type {@code std_msgs/msg/Int32}, generated from its interface file. */
@RosType("std_msgs/msg/Int32")
public record Int32(int data) {
    /** Every field at its default. */
    public Int32() {
        this(0);
    }
}
