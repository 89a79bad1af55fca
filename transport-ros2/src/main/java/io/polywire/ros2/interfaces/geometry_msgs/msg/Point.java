package io.polywire.ros2.interfaces.geometry_msgs.msg;

import io.polywire.Topic;
import io.polywire.ros2.cdr.RosType;

/** The ROS 2 type {@code geometry_msgs/msg/Point}, generated from its interface file. */
@RosType("geometry_msgs/msg/Point")
public record Point(double x, double y, double z) {
    /** Every field at its default. */
    public Point() {
        this(0, 0, 0);
    }

    /** The topic of this type that has the given name. */
    public static Topic<Point> topic(String name) {
        return Topic.of(name, Point.class).withTypeName("geometry_msgs/msg/Point");
    }
}
