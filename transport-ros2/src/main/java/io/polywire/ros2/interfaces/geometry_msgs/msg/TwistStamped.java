package io.polywire.ros2.interfaces.geometry_msgs.msg;

import io.polywire.Topic;
import io.polywire.ros2.cdr.RosType;
import io.polywire.ros2.interfaces.std_msgs.msg.Header;

/** The ROS 2 type {@code geometry_msgs/msg/TwistStamped}, generated from its interface file. */
@RosType("geometry_msgs/msg/TwistStamped")
public record TwistStamped(Header header, Twist twist) {
    /** Every field at its default. */
    public TwistStamped() {
        this(new Header(), new Twist());
    }

    /** The topic of this type that has the given name. */
    public static Topic<TwistStamped> topic(String name) {
        return Topic.of(name, TwistStamped.class).withTypeName("geometry_msgs/msg/TwistStamped");
    }
}
