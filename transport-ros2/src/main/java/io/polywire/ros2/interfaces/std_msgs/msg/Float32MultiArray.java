package io.polywire.ros2.interfaces.std_msgs.msg;

import io.polywire.Topic;
import io.polywire.ros2.cdr.RosType;
import io.polywire.ros2.cdr.RosValues;

/** The ROS 2 type {@code std_msgs/msg/Float32MultiArray}, generated from its interface file. */
@RosType("std_msgs/msg/Float32MultiArray")
@SuppressWarnings("ArrayRecordComponent") // Compared by content below.
public record Float32MultiArray(MultiArrayLayout layout, float[] data) {
    /** Every field at its default. */
    public Float32MultiArray() {
        this(new MultiArrayLayout(), new float[0]);
    }

    /** The topic of this type that has the given name. */
    public static Topic<Float32MultiArray> topic(String name) {
        return Topic.of(name, Float32MultiArray.class).withTypeName("std_msgs/msg/Float32MultiArray");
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
