package io.polywire.ros2.interfaces.std_msgs.msg;

import io.polywire.ros2.cdr.RosType;

/** The ROS 2 type {@code std_msgs/msg/String}, generated from its interface file. */
@RosType("std_msgs/msg/String")
public record StringMsg(String data) {
    /** Every field at its default. */
    public StringMsg() {
        this("");
    }
}
