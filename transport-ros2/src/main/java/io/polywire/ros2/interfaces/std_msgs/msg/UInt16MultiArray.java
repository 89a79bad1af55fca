package io.polywire.ros2.interfaces.std_msgs.msg;

import io.polywire.Topic;
import io.polywire.ros2.cdr.RosType;
import io.polywire.ros2.cdr.RosValues;
import io.polywire.ros2.cdr.Unsigned;

/** The ROS 2 type {@code std_msgs/msg/UInt16MultiArray}, generated from its interface file. */
@RosType("std_msgs/msg/UInt16MultiArray")
@SuppressWarnings("ArrayRecordComponent") // Compared by content below.
public record UInt16MultiArray(
        MultiArrayLayout layout, @Unsigned(16) int[] data) {
    /** Every field at its default. */
    public UInt16MultiArray() {
        this(new MultiArrayLayout(), new int[0]);
    }

    /** The topic of this type that has the given name. */
    public static Topic<UInt16MultiArray> topic(String name) {
        return Topic.of(name, UInt16MultiArray.class).withTypeName("std_msgs/msg/UInt16MultiArray");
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
