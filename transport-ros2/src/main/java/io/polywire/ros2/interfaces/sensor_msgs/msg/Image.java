package io.polywire.ros2.interfaces.sensor_msgs.msg;

import io.polywire.Topic;
import io.polywire.ros2.cdr.RosType;
import io.polywire.ros2.cdr.RosValues;
import io.polywire.ros2.cdr.Unsigned;
import io.polywire.ros2.interfaces.std_msgs.msg.Header;

/** The ROS 2 type {@code sensor_msgs/msg/Image}, generated from its interface file. */
@RosType("sensor_msgs/msg/Image")
@SuppressWarnings("ArrayRecordComponent") // Compared by content below.
public record Image(
        Header header,
        @Unsigned(32) long height,
        @Unsigned(32) long width,
        String encoding,
        @Unsigned(8) int isBigendian,
        @Unsigned(32) long step,
        @Unsigned(8) byte[] data) {
    /** Every field at its default. */
    public Image() {
        this(new Header(), 0, 0, "", 0, 0, new byte[0]);
    }

    /** The topic of this type that has the given name. */
    public static Topic<Image> topic(String name) {
        return Topic.of(name, Image.class).withTypeName("sensor_msgs/msg/Image");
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
