package io.polywire.ros2.interfaces.geometry_msgs.msg;

import io.polywire.Topic;
import io.polywire.ros2.cdr.RosType;

/** The ROS 2 type {@code geometry_msgs/msg/Twist}, generated from its interface file. */
@RosType("geometry_msgs/msg/Twist")
public record Twist(Vector3 linear, Vector3 angular) {
    /** Every field at its default. */
    public Twist() {
        this(new Vector3(), new Vector3());
    }

    /** The topic of this type that has the given name. */
    public static Topic<Twist> topic(String name) {
        return Topic.of(name, Twist.class).withTypeName("geometry_msgs/msg/Twist");
    }
}
