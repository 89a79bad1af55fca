package io.polywire.ros2.interfaces.sensor_msgs.msg;

import io.polywire.Topic;
import io.polywire.ros2.cdr.Fixed;
import io.polywire.ros2.cdr.RosType;
import io.polywire.ros2.cdr.RosValues;
import io.polywire.ros2.interfaces.geometry_msgs.msg.Vector3;
import io.polywire.ros2.interfaces.std_msgs.msg.Header;

/** The ROS 2 type {@code sensor_msgs/msg/MagneticField}, generated from its interface file. */
@RosType("sensor_msgs/msg/MagneticField")
@SuppressWarnings("ArrayRecordComponent") // Compared by content below.
public record MagneticField(
        Header header, Vector3 magneticField, @Fixed(9) double[] magneticFieldCovariance) {
    /** Every field at its default. */
    public MagneticField() {
        this(new Header(), new Vector3(), new double[9]);
    }

    /** The topic of this type that has the given name. */
    public static Topic<MagneticField> topic(String name) {
        return Topic.of(name, MagneticField.class).withTypeName("sensor_msgs/msg/MagneticField");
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
