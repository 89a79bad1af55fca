package io.polywire.ros2.interfaces.geometry_msgs.msg;

import io.polywire.Topic;
import io.polywire.ros2.cdr.Fixed;
import io.polywire.ros2.cdr.RosType;
import io.polywire.ros2.cdr.RosValues;

/** The ROS 2 type {@code geometry_msgs/msg/AccelWithCovariance}, generated from its interface file. */
@RosType("geometry_msgs/msg/AccelWithCovariance")
@SuppressWarnings("ArrayRecordComponent") // Compared by content below.
public record AccelWithCovariance(Accel accel, @Fixed(36) double[] covariance) {
    /** Every field at its default. */
    public AccelWithCovariance() {
        this(new Accel(), new double[36]);
    }

    /** The topic of this type that has the given name. */
    public static Topic<AccelWithCovariance> topic(String name) {
        return Topic.of(name, AccelWithCovariance.class).withTypeName("geometry_msgs/msg/AccelWithCovariance");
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
