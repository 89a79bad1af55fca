package io.polywire.ros2.interfaces.std_msgs.msg;

import io.polywire.Topic;
import io.polywire.ros2.cdr.RosType;
import io.polywire.ros2.interfaces.builtin_interfaces.msg.Time;

/** The ROS 2 type {@code std_msgs/msg/Header}, generated from its interface file. */
@RosType("std_msgs/msg/Header")
public record Header(Time stamp, String frameId) {
    /** Every field at its default. */
    public Header() {
        this(new Time(), "");
    }

    /** The topic of this type that has the given name. */
    public static Topic<Header> topic(String name) {
        return Topic.of(name, Header.class).withTypeName("std_msgs/msg/Header");
    }
}
