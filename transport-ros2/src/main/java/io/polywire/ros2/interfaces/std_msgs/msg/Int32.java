package io.polywire.ros2.interfaces.std_msgs.msg;

import io.polywire.Topic;
import io.polywire.ros2.cdr.RosType;

/** The ROS 2 type {@code std_msgs/msg/Int32}, generated from its interface file. */
@RosType("std_msgs/msg/Int32")
public record Int32(int data) {
    /** Every field at its default. */
    public Int32() {
        this(0);
    }

    /** The topic of this type that has the given name. */
    public static Topic<Int32> topic(String name) {
        return Topic.of(name, Int32.class).withTypeName("std_msgs/msg/Int32");
    }
}
