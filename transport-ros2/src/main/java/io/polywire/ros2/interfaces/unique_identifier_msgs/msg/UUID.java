package io.polywire.ros2.interfaces.unique_identifier_msgs.msg;

import io.polywire.Topic;
import io.polywire.ros2.cdr.Fixed;
import io.polywire.ros2.cdr.RosType;
import io.polywire.ros2.cdr.RosValues;
import io.polywire.ros2.cdr.Unsigned;

/** The ROS 2 type {@code unique_identifier_msgs/msg/UUID}, generated from its interface file. */
@RosType("unique_identifier_msgs/msg/UUID")
@SuppressWarnings("ArrayRecordComponent") // Compared by content below.
public record UUID(@Fixed(16) @Unsigned(8) byte[] uuid) {
    /** Every field at its default. */
    public UUID() {
        this(new byte[16]);
    }

    /** The topic of this type that has the given name. */
    public static Topic<UUID> topic(String name) {
        return Topic.of(name, UUID.class).withTypeName("unique_identifier_msgs/msg/UUID");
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
