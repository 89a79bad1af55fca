package io.polywire.ros2.interfaces.std_msgs.msg;

import io.polywire.Topic;
import io.polywire.ros2.cdr.RosType;

/** The ROS 2 type {@code std_msgs/msg/Int64}, generated from its interface file. */
@RosType("std_msgs/msg/Int64")
public record Int64(long data) {
    /** Every field at its default. */
    public Int64() {
        this(0);
    }

    /** The topic of this type that has the given name. */
    public static Topic<Int64> topic(String name) {
        return Topic.of(name, Int64.class).withTypeName("std_msgs/msg/Int64");
    }
}
