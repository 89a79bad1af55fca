package io.polywire.ros2.interfaces.sensor_msgs.msg;

import io.polywire.Topic;
import io.polywire.ros2.cdr.Fixed;
import io.polywire.ros2.cdr.RosType;
import io.polywire.ros2.cdr.RosValues;
import io.polywire.ros2.cdr.Unsigned;
import io.polywire.ros2.interfaces.std_msgs.msg.Header;

/** The ROS 2 type {@code sensor_msgs/msg/NavSatFix}, generated from its interface file. */
@RosType("sensor_msgs/msg/NavSatFix")
@SuppressWarnings("ArrayRecordComponent") // Compared by content below.
public record NavSatFix(
        Header header,
        NavSatStatus status,
        double latitude,
        double longitude,
        double altitude,
        @Fixed(9) double[] positionCovariance,
        @Unsigned(8) int positionCovarianceType) {
    public static final int COVARIANCE_TYPE_UNKNOWN = 0;
    public static final int COVARIANCE_TYPE_APPROXIMATED = 1;
    public static final int COVARIANCE_TYPE_DIAGONAL_KNOWN = 2;
    public static final int COVARIANCE_TYPE_KNOWN = 3;

    /** Every field at its default. */
    public NavSatFix() {
        this(new Header(), new NavSatStatus(), 0, 0, 0, new double[9], 0);
    }

    /** The topic of this type that has the given name. */
    public static Topic<NavSatFix> topic(String name) {
        return Topic.of(name, NavSatFix.class).withTypeName("sensor_msgs/msg/NavSatFix");
    }

    @Override
    public boolean equals(Object other) {
        return RosValues.equal(this, other);
    }

    @Override
    public int hashCode() {
        return RosValues.hash(this);
    }

    @Override
    public String toString() {
        return RosValues.describe(this);
    }
}
