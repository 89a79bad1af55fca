package io.polywire.ros2.interfaces.example_interfaces.msg;

import io.polywire.Topic;
import io.polywire.ros2.cdr.RosType;

/** The ROS 2 type {@code example_interfaces/msg/Float64}, generated from its interface file. */
@RosType("example_interfaces/msg/Float64")
public record Float64(double data) {
    /** Every field at its default. */
    public Float64() {
        this(0);
    }

    /** The topic of this type that has the given name. */
    public static Topic<Float64> topic(String name) {
        return Topic.of(name, Float64.class).withTypeName("example_interfaces/msg/Float64");
    }
}
