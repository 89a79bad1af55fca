package io.polywire.ros2.interfaces.std_msgs.msg;

import io.polywire.Topic;
import io.polywire.ros2.cdr.RosType;
import io.polywire.ros2.cdr.RosValues;
import io.polywire.ros2.cdr.Unsigned;

/** The ROS 2 type {@code std_msgs/msg/UInt64MultiArray}, generated from its interface file. */
@RosType("std_msgs/msg/UInt64MultiArray")
@SuppressWarnings("ArrayRecordComponent") // Compared by content below.
public record UInt64MultiArray(
        MultiArrayLayout layout, @Unsigned(64) long[] data) {
    /** Every field at its default. */
    public UInt64MultiArray() {
        this(new MultiArrayLayout(), new long[0]);
    }

    /** The topic of this type that has the given name. */
    public static Topic<UInt64MultiArray> topic(String name) {
        return Topic.of(name, UInt64MultiArray.class).withTypeName("std_msgs/msg/UInt64MultiArray");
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
