package io.polywire.ros2.interfaces.sensor_msgs.msg;

import io.polywire.Topic;
import io.polywire.ros2.cdr.Fixed;
import io.polywire.ros2.cdr.RosType;
import io.polywire.ros2.cdr.RosValues;
import io.polywire.ros2.interfaces.geometry_msgs.msg.Quaternion;
import io.polywire.ros2.interfaces.geometry_msgs.msg.Vector3;
import io.polywire.ros2.interfaces.std_msgs.msg.Header;

/** The ROS 2 type {@code sensor_msgs/msg/Imu}, generated from its interface file. */
@RosType("sensor_msgs/msg/Imu")
@SuppressWarnings("ArrayRecordComponent") // Compared by content below.
public record Imu(
        Header header,
        Quaternion orientation,
        @Fixed(9) double[] orientationCovariance,
        Vector3 angularVelocity,
        @Fixed(9) double[] angularVelocityCovariance,
        Vector3 linearAcceleration,
        @Fixed(9) double[] linearAccelerationCovariance) {
    /** Every field at its default. */
    public Imu() {
        this(new Header(), new Quaternion(), new double[9], new Vector3(), new double[9], new Vector3(), new double[9]);
    }

    /** The topic of this type that has the given name. */
    public static Topic<Imu> topic(String name) {
        return Topic.of(name, Imu.class).withTypeName("sensor_msgs/msg/Imu");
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
