package io.polywire.ros2.interfaces.geometry_msgs.msg;

import io.polywire.Topic;
import io.polywire.ros2.cdr.RosType;
import io.polywire.ros2.interfaces.std_msgs.msg.Header;

/** The ROS 2 type {@code geometry_msgs/msg/PolygonStamped}, generated from its interface file. */
@RosType("geometry_msgs/msg/PolygonStamped")
public record PolygonStamped(Header header, Polygon polygon) {
    /** Every field at its default. */
    public PolygonStamped() {
        this(new Header(), new Polygon());
    }

    /** The topic of this type that has the given name. */
    public static Topic<PolygonStamped> topic(String name) {
        return Topic.of(name, PolygonStamped.class).withTypeName("geometry_msgs/msg/PolygonStamped");
    }
}
