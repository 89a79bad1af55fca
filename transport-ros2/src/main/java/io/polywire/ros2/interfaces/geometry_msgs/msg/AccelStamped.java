package io.polywire.ros2.interfaces.geometry_msgs.msg;

import io.polywire.Topic;
import io.polywire.ros2.cdr.RosType;
import io.polywire.ros2.interfaces.std_msgs.msg.Header;

/** The ROS 2 type {@code geometry_msgs/msg/AccelStamped}, generated from its interface file. */
@RosType("geometry_msgs/msg/AccelStamped")
public record AccelStamped(Header header, Accel accel) {
    /** Every field at its default. */
    public AccelStamped() {
        this(new Header(), new Accel());
    }

    /** The topic of this type that has the given name. */
    public static Topic<AccelStamped> topic(String name) {
        return Topic.of(name, AccelStamped.class).withTypeName("geometry_msgs/msg/AccelStamped");
    }
}
