package io.polywire.ros2.interfaces.geometry_msgs.msg;

import io.polywire.Topic;
import io.polywire.ros2.cdr.RosType;

/** The ROS 2 type {@code geometry_msgs/msg/Transform}, generated from its interface file. */
@RosType("geometry_msgs/msg/Transform")
public record Transform(Vector3 translation, Quaternion rotation) {
    /** Every field at its default. */
    public Transform() {
        this(new Vector3(), new Quaternion());
    }

    /** The topic of this type that has the given name. */
    public static Topic<Transform> topic(String name) {
        return Topic.of(name, Transform.class).withTypeName("geometry_msgs/msg/Transform");
    }
}
