package io.polywire.ros2.interfaces.geometry_msgs.msg;

import io.polywire.Topic;
import io.polywire.ros2.cdr.RosType;
import io.polywire.ros2.interfaces.std_msgs.msg.Header;

/** The ROS 2 type {@code geometry_msgs/msg/PointStamped}, generated from its interface file. */
@RosType("geometry_msgs/msg/PointStamped")
public record PointStamped(Header header, Point point) {
    /** Every field at its default. */
    public PointStamped() {
        this(new Header(), new Point());
    }

    /** The topic of this type that has the given name. */
    public static Topic<PointStamped> topic(String name) {
        return Topic.of(name, PointStamped.class).withTypeName("geometry_msgs/msg/PointStamped");
    }
}
