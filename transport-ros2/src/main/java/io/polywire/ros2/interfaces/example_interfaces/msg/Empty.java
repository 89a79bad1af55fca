package io.polywire.ros2.interfaces.example_interfaces.msg;

import io.polywire.Topic;
import io.polywire.ros2.cdr.RosType;

/** The ROS 2 type {@code example_interfaces/msg/Empty}, generated from its interface file. */
@RosType("example_interfaces/msg/Empty")
public record Empty() {
    /** The topic of this type that has the given name. */
    public static Topic<Empty> topic(String name) {
        return Topic.of(name, Empty.class).withTypeName("example_interfaces/msg/Empty");
    }
}
