package io.polywire.ros2.interfaces.std_msgs.msg;

import io.polywire.Topic;
import io.polywire.ros2.cdr.RosType;

/** The ROS 2 type {@code std_msgs/msg/Empty}, generated from its interface file. */
@RosType("std_msgs/msg/Empty")
public record Empty() {
    /** The topic of this type that has the given name. */
    public static Topic<Empty> topic(String name) {
        return Topic.of(name, Empty.class).withTypeName("std_msgs/msg/Empty");
    }
}
