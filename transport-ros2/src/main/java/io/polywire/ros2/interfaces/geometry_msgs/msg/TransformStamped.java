package io.polywire.ros2.interfaces.geometry_msgs.msg;

import io.polywire.Topic;
import io.polywire.ros2.cdr.RosType;
import io.polywire.ros2.interfaces.std_msgs.msg.Header;

/** The ROS 2 type {@code geometry_msgs/msg/TransformStamped}, generated from its interface file. */
@RosType("geometry_msgs/msg/TransformStamped")
public record TransformStamped(Header header, String childFrameId, Transform transform) {
    /** Every field at its default. */
    public TransformStamped() {
        this(new Header(), "", new Transform());
    }

    /** The topic of this type that has the given name. */
    public static Topic<TransformStamped> topic(String name) {
        return Topic.of(name, TransformStamped.class).withTypeName("geometry_msgs/msg/TransformStamped");
    }
}
