package io.polywire.ros2.interfaces.std_msgs.msg;

import io.polywire.Topic;
import io.polywire.ros2.cdr.RosType;

/** The ROS 2 type {@code std_msgs/msg/ColorRGBA}, generated from its interface file. */
@RosType("std_msgs/msg/ColorRGBA")
public record ColorRGBA(float r, float g, float b, float a) {
    /** Every field at its default. */
    public ColorRGBA() {
        this(0, 0, 0, 0);
    }

    /** The topic of this type that has the given name. */
    public static Topic<ColorRGBA> topic(String name) {
        return Topic.of(name, ColorRGBA.class).withTypeName("std_msgs/msg/ColorRGBA");
    }
}
