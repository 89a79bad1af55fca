package io.polywire.ros2.interfaces.geometry_msgs.msg;

import io.polywire.Topic;
import io.polywire.ros2.cdr.RosType;
import io.polywire.ros2.interfaces.std_msgs.msg.Header;

/** The ROS 2 type {@code geometry_msgs/msg/PoseStamped}, generated from its interface file. */
@RosType("geometry_msgs/msg/PoseStamped")
public record PoseStamped(Header header, Pose pose) {
    /** Every field at its default. */
    public PoseStamped() {
        this(new Header(), new Pose());
    }

    /** The topic of this type that has the given name. */
    public static Topic<PoseStamped> topic(String name) {
        return Topic.of(name, PoseStamped.class).withTypeName("geometry_msgs/msg/PoseStamped");
    }
}
