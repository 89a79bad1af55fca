package io.polywire.ros2.interfaces.geometry_msgs.msg;

import io.polywire.Topic;
import io.polywire.ros2.cdr.RosType;

/** The ROS 2 type {@code geometry_msgs/msg/Point32}, generated from its interface file. */
@RosType("geometry_msgs/msg/Point32")
public record Point32(float x, float y, float z) {
    /** Every field at its default. */
    public Point32() {
        this(0, 0, 0);
    }

    /** The topic of this type that has the given name. */
    public static Topic<Point32> topic(String name) {
        return Topic.of(name, Point32.class).withTypeName("geometry_msgs/msg/Point32");
    }
}
