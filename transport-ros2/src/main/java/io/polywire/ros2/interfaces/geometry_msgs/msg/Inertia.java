package io.polywire.ros2.interfaces.geometry_msgs.msg;

import io.polywire.Topic;
import io.polywire.ros2.cdr.RosType;

/** The ROS 2 type {@code geometry_msgs/msg/Inertia}, generated from its interface file. */
@RosType("geometry_msgs/msg/Inertia")
public record Inertia(double m, Vector3 com, double ixx, double ixy, double ixz, double iyy, double iyz, double izz) {
    /** Every field at its default. */
    public Inertia() {
        this(0, new Vector3(), 0, 0, 0, 0, 0, 0);
    }

    /** The topic of this type that has the given name. */
    public static Topic<Inertia> topic(String name) {
        return Topic.of(name, Inertia.class).withTypeName("geometry_msgs/msg/Inertia");
    }
}
