package io.polywire.ros2.interfaces.std_msgs.msg;

import io.polywire.Topic;
import io.polywire.ros2.cdr.RosType;
import io.polywire.ros2.cdr.RosValues;

/** The ROS 2 type {@code std_msgs/msg/Int16MultiArray}, generated from its interface file. */
@RosType("std_msgs/msg/Int16MultiArray")
@SuppressWarnings("ArrayRecordComponent") // Compared by content below.
public record Int16MultiArray(MultiArrayLayout layout, short[] data) {
    /** Every field at its default. */
    public Int16MultiArray() {
        this(new MultiArrayLayout(), new short[0]);
    }

    /** The topic of this type that has the given name. */
    public static Topic<Int16MultiArray> topic(String name) {
        return Topic.of(name, Int16MultiArray.class).withTypeName("std_msgs/msg/Int16MultiArray");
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
