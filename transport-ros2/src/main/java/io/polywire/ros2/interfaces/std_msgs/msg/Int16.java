package io.polywire.ros2.interfaces.std_msgs.msg;

import io.polywire.Topic;
import io.polywire.ros2.cdr.RosType;

/** The ROS 2 type {@code std_msgs/msg/Int16}, generated from its interface file. */
@RosType("std_msgs/msg/Int16")
public record Int16(short data) {
    /** Every field at its default. */
    public Int16() {
        this((short) 0);
    }

    /** The topic of this type that has the given name. */
    public static Topic<Int16> topic(String name) {
        return Topic.of(name, Int16.class).withTypeName("std_msgs/msg/Int16");
    }
}
