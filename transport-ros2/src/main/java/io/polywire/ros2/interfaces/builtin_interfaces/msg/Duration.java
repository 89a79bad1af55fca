package io.polywire.ros2.interfaces.builtin_interfaces.msg;

import io.polywire.Topic;
import io.polywire.ros2.cdr.RosType;
import io.polywire.ros2.cdr.Unsigned;

/** The ROS 2 type {@code builtin_interfaces/msg/Duration}, generated from its interface file. */
@RosType("builtin_interfaces/msg/Duration")
public record Duration(int sec, @Unsigned(32) long nanosec) {
    /** Every field at its default. */
    public Duration() {
        this(0, 0);
    }

    /** The topic of this type that has the given name. */
    public static Topic<Duration> topic(String name) {
        return Topic.of(name, Duration.class).withTypeName("builtin_interfaces/msg/Duration");
    }
}
