package io.polywire.ros2.interfaces.std_msgs.msg;

import io.polywire.ros2.cdr.RosType;

/** The ROS 2 type {@code std_msgs/msg/Bool}, generated from its interface file. */
@RosType("std_msgs/msg/Bool")
public record Bool(boolean data) {
    /** Every field at its default. */
    public Bool() {
        this(false);
    }
}
