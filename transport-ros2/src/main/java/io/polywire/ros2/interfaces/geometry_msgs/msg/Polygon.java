package io.polywire.ros2.interfaces.geometry_msgs.msg;

import io.polywire.Topic;
import io.polywire.ros2.cdr.RosType;
import java.util.List;

/** The ROS 2 type {@code geometry_msgs/msg/Polygon}, generated from its interface file. */
@RosType("geometry_msgs/msg/Polygon")
public record Polygon(List<Point32> points) {
    /** Every field at its default. */
    public Polygon() {
        this(List.of());
    }

    /** The topic of this type that has the given name. */
    public static Topic<Polygon> topic(String name) {
        return Topic.of(name, Polygon.class).withTypeName("geometry_msgs/msg/Polygon");
    }
}
