package io.polywire.ros2.interfaces.geometry_msgs.msg;

import io.polywire.Topic;
import io.polywire.ros2.cdr.RosType;
import io.polywire.ros2.interfaces.std_msgs.msg.Header;

/** The ROS 2 type {@code geometry_msgs/msg/AccelWithCovarianceStamped}, generated from its interface file. */
@RosType("geometry_msgs/msg/AccelWithCovarianceStamped")
public record AccelWithCovarianceStamped(Header header, AccelWithCovariance accel) {
    /** Every field at its default. */
    public AccelWithCovarianceStamped() {
        this(new Header(), new AccelWithCovariance());
    }

    /** The topic of this type that has the given name. */
    public static Topic<AccelWithCovarianceStamped> topic(String name) {
        return Topic.of(name, AccelWithCovarianceStamped.class)
                .withTypeName("geometry_msgs/msg/AccelWithCovarianceStamped");
    }
}
