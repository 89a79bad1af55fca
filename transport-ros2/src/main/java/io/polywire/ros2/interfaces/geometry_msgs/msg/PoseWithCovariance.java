package io.polywire.ros2.interfaces.geometry_msgs.msg;

import io.polywire.Topic;
import io.polywire.ros2.cdr.Fixed;
import io.polywire.ros2.cdr.RosType;
import io.polywire.ros2.cdr.RosValues;

/** The ROS 2 type {@code geometry_msgs/msg/PoseWithCovariance}, generated from its interface file. */
@RosType("geometry_msgs/msg/PoseWithCovariance")
@SuppressWarnings("ArrayRecordComponent") // Compared by content below.
public record PoseWithCovariance(Pose pose, @Fixed(36) double[] covariance) {
    /** Every field at its default. */
    public PoseWithCovariance() {
        this(new Pose(), new double[36]);
    }

    /** The topic of this type that has the given name. */
    public static Topic<PoseWithCovariance> topic(String name) {
        return Topic.of(name, PoseWithCovariance.class).withTypeName("geometry_msgs/msg/PoseWithCovariance");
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
