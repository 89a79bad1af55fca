package io.polywire.ros2.interfaces.std_msgs.msg;

import io.polywire.ros2.cdr.RosType;
import io.polywire.ros2.interfaces.builtin_interfaces.msg.Time;

/** The ROS 2 type {@code std_msgs/msg/Header}, generated from its interface file. */
@RosType("std_msgs/msg/Header")
public record Header(Time stamp, String frameId) {
    /** Every field at its default. */
    public Header() {
        this(new Time(), "");
    }
}
