package io.polywire.ros2.interfaces.example_interfaces.msg;

import io.polywire.Topic;
import io.polywire.ros2.cdr.RosType;
import io.polywire.ros2.cdr.Wide;

/** The ROS 2 type {@code example_interfaces/msg/WString}, generated from its interface file. */
@RosType("example_interfaces/msg/WString")
public record WString(@Wide String data) {
    /** Every field at its default. */
    public WString() {
        this("");
    }

    /** The topic of this type that has the given name. */
    public static Topic<WString> topic(String name) {
        return Topic.of(name, WString.class).withTypeName("example_interfaces/msg/WString");
    }
}
