package io.polywire.ros2.interfaces.geometry_msgs.msg;

import io.polywire.Topic;
import io.polywire.ros2.cdr.RosType;
import io.polywire.ros2.interfaces.std_msgs.msg.Header;

/** The ROS 2 type {@code geometry_msgs/msg/PoseWithCovarianceStamped}, generated from its interface file. */
@RosType("geometry_msgs/msg/PoseWithCovarianceStamped")
public record PoseWithCovarianceStamped(Header header, PoseWithCovariance pose) {
    /** Every field at its default. */
    public PoseWithCovarianceStamped() {
        this(new Header(), new PoseWithCovariance());
    }

    /** The topic of this type that has the given name. */
    public static Topic<PoseWithCovarianceStamped> topic(String name) {
        return Topic.of(name, PoseWithCovarianceStamped.class)
                .withTypeName("geometry_msgs/msg/PoseWithCovarianceStamped");
    }
}
