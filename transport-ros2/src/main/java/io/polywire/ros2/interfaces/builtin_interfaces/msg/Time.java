package io.polywire.ros2.interfaces.builtin_interfaces.msg;

import io.polywire.Topic;
import io.polywire.ros2.cdr.RosType;
import io.polywire.ros2.cdr.Unsigned;

/** The ROS 2 type {@code builtin_interfaces/msg/Time}, generated from its interface file. */
@RosType("builtin_interfaces/msg/Time")
public record Time(int sec, @Unsigned(32) long nanosec) {
    /** Every field at its default. */
    public Time() {
        this(0, 0);
    }

    /** The topic of this type that has the given name. */
    public static Topic<Time> topic(String name) {
        return Topic.of(name, Time.class).withTypeName("builtin_interfaces/msg/Time");
    }
}
