package io.polywire.ros2.interfaces.std_msgs.msg;

import io.polywire.Topic;
import io.polywire.ros2.cdr.RosType;
import io.polywire.ros2.cdr.Unsigned;

/** The ROS 2 type {@code std_msgs/msg/MultiArrayDimension}, generated from its interface file. */
@RosType("std_msgs/msg/MultiArrayDimension")
public record MultiArrayDimension(
        String label, @Unsigned(32) long size, @Unsigned(32) long stride) {
    /** Every field at its default. */
    public MultiArrayDimension() {
        this("", 0, 0);
    }

    /** The topic of this type that has the given name. */
    public static Topic<MultiArrayDimension> topic(String name) {
        return Topic.of(name, MultiArrayDimension.class).withTypeName("std_msgs/msg/MultiArrayDimension");
    }
}
