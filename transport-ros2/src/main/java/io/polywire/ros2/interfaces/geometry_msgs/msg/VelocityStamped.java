package io.polywire.ros2.interfaces.geometry_msgs.msg;

import io.polywire.Topic;
import io.polywire.ros2.cdr.RosType;
import io.polywire.ros2.interfaces.std_msgs.msg.Header;

/** The ROS 2 type {@code geometry_msgs/msg/VelocityStamped}, generated from its interface file. */
@RosType("geometry_msgs/msg/VelocityStamped")
public record VelocityStamped(Header header, String bodyFrameId, String referenceFrameId, Twist velocity) {
    /** Every field at its default. */
    public VelocityStamped() {
        this(new Header(), "", "", new Twist());
    }

    /** The topic of this type that has the given name. */
    public static Topic<VelocityStamped> topic(String name) {
        return Topic.of(name, VelocityStamped.class).withTypeName("geometry_msgs/msg/VelocityStamped");
    }
}
