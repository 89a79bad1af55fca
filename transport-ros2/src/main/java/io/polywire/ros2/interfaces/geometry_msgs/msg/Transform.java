package io.polywire.ros2.interfaces.geometry_msgs.msg;

import io.polywire.ros2.cdr.RosType;

/** The ROS 2 type {@code geometry_msgs/msg/Transform}, generated from its interface file. */
@RosType("geometry_msgs/msg/Transform")
public record Transform(Vector3 translation, Quaternion rotation) {
    /** Every field at its default. */
    public Transform() {
        this(new Vector3(), new Quaternion());
    }
}
