package io.polywire.ros2.interfaces.example_interfaces.msg;

import io.polywire.ros2.cdr.RosType;

/** The ROS 2 type {@code example_interfaces/msg/Float32}, generated from its interface file. */
@RosType("example_interfaces/msg/Float32")
public record Float32(float data) {
    /** Every field at its default. */
    public Float32() {
        this(0);
    }
}
