package io.polywire.ros2.interfaces.geometry_msgs.msg;

import io.polywire.Topic;
import io.polywire.ros2.cdr.RosType;
import io.polywire.ros2.interfaces.std_msgs.msg.Header;
import java.util.List;

/** The ROS 2 type {@code geometry_msgs/msg/PoseArray}, generated from its interface file. */
@RosType("geometry_msgs/msg/PoseArray")
public record PoseArray(Header header, List<Pose> poses) {
    /** Every field at its default. */
    public PoseArray() {
        this(new Header(), List.of());
    }

    /** The topic of this type that has the given name. */
    public static Topic<PoseArray> topic(String name) {
        return Topic.of(name, PoseArray.class).withTypeName("geometry_msgs/msg/PoseArray");
    }
}
