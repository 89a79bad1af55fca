package io.polywire.ros2.interfaces.geometry_msgs.msg;

import io.polywire.Topic;
import io.polywire.ros2.cdr.RosType;

/** The ROS 2 type {@code geometry_msgs/msg/Vector3}, generated from its interface file. */
@RosType("geometry_msgs/msg/Vector3")
public record Vector3(double x, double y, double z) {
    /** Every field at its default. */
    public Vector3() {
        this(0, 0, 0);
    }

    /** The topic of this type that has the given name. */
    public static Topic<Vector3> topic(String name) {
        return Topic.of(name, Vector3.class).withTypeName("geometry_msgs/msg/Vector3");
    }
}
