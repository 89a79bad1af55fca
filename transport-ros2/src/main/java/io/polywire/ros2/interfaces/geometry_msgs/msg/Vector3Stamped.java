package io.polywire.ros2.interfaces.geometry_msgs.msg;

import io.polywire.Topic;
import io.polywire.ros2.cdr.RosType;
import io.polywire.ros2.interfaces.std_msgs.msg.Header;

/** The ROS 2 type {@code geometry_msgs/msg/Vector3Stamped}, generated from its interface file. */
@RosType("geometry_msgs/msg/Vector3Stamped")
public record Vector3Stamped(Header header, Vector3 vector) {
    /** Every field at its default. */
    public Vector3Stamped() {
        this(new Header(), new Vector3());
    }

    /** The topic of this type that has the given name. */
    public static Topic<Vector3Stamped> topic(String name) {
        return Topic.of(name, Vector3Stamped.class).withTypeName("geometry_msgs/msg/Vector3Stamped");
    }
}
