package io.polywire.ros2.interfaces.geometry_msgs.msg;

import io.polywire.Topic;
import io.polywire.ros2.cdr.RosType;
import io.polywire.ros2.interfaces.std_msgs.msg.Header;

/** The ROS 2 type {@code geometry_msgs/msg/QuaternionStamped}, generated from its interface file. */
@RosType("geometry_msgs/msg/QuaternionStamped")
public record QuaternionStamped(Header header, Quaternion quaternion) {
    /** Every field at its default. */
    public QuaternionStamped() {
        this(new Header(), new Quaternion());
    }

    /** The topic of this type that has the given name. */
    public static Topic<QuaternionStamped> topic(String name) {
        return Topic.of(name, QuaternionStamped.class).withTypeName("geometry_msgs/msg/QuaternionStamped");
    }
}
