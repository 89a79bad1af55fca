package io.polywire.ros2.interfaces.std_msgs.msg;

import io.polywire.Topic;
import io.polywire.ros2.cdr.RosType;
import io.polywire.ros2.cdr.RosValues;

/** The ROS 2 type {@code std_msgs/msg/Int32MultiArray}, generated from its interface file. */
@RosType("std_msgs/msg/Int32MultiArray")
@SuppressWarnings("ArrayRecordComponent") // Compared by content below.
public record Int32MultiArray(MultiArrayLayout layout, int[] data) {
    /** Every field at its default. */
    public Int32MultiArray() {
        this(new MultiArrayLayout(), new int[0]);
    }

    /** The topic of this type that has the given name. */
    public static Topic<Int32MultiArray> topic(String name) {
        return Topic.of(name, Int32MultiArray.class).withTypeName("std_msgs/msg/Int32MultiArray");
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
