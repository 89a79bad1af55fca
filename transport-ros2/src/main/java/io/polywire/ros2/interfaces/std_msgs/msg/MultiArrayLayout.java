package io.polywire.ros2.interfaces.std_msgs.msg;

import io.polywire.Topic;
import io.polywire.ros2.cdr.RosType;
import io.polywire.ros2.cdr.Unsigned;
import java.util.List;

/** The ROS 2 type {@code std_msgs/msg/MultiArrayLayout}, generated from its interface file. */
@RosType("std_msgs/msg/MultiArrayLayout")
public record MultiArrayLayout(
        List<MultiArrayDimension> dim, @Unsigned(32) long dataOffset) {
    /** Every field at its default. */
    public MultiArrayLayout() {
        this(List.of(), 0);
    }

    /** The topic of this type that has the given name. */
    public static Topic<MultiArrayLayout> topic(String name) {
        return Topic.of(name, MultiArrayLayout.class).withTypeName("std_msgs/msg/MultiArrayLayout");
    }
}
