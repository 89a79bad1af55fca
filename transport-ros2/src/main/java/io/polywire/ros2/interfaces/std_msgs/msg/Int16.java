package io.polywire.ros2.interfaces.std_msgs.msg;

import io.polywire.ros2.cdr.RosType;

/** The ROS 2 type {@code std_msgs/msg/Int16}, generated from its interface file. */
@RosType("std_msgs/msg/Int16")
public record Int16(short data) {
    /** Every field at its default. */
    public Int16() {
        this((short) 0);
    }
}
