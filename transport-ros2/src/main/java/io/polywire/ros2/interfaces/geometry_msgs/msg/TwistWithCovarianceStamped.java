package io.polywire.ros2.interfaces.geometry_msgs.msg;

import io.polywire.Topic;
import io.polywire.ros2.cdr.RosType;
import io.polywire.ros2.interfaces.std_msgs.msg.Header;

/** The ROS 2 type {@code geometry_msgs/msg/TwistWithCovarianceStamped}, generated from its interface file. */
@RosType("geometry_msgs/msg/TwistWithCovarianceStamped")
public record TwistWithCovarianceStamped(Header header, TwistWithCovariance twist) {
    /** Every field at its default. */
    public TwistWithCovarianceStamped() {
        this(new Header(), new TwistWithCovariance());
    }

    /** The topic of this type that has the given name. */
    public static Topic<TwistWithCovarianceStamped> topic(String name) {
        return Topic.of(name, TwistWithCovarianceStamped.class)
                .withTypeName("geometry_msgs/msg/TwistWithCovarianceStamped");
    }
}
