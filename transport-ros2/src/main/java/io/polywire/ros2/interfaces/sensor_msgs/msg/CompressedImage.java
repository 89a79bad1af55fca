package io.polywire.ros2.interfaces.sensor_msgs.msg;

import io.polywire.Topic;
import io.polywire.ros2.cdr.RosType;
import io.polywire.ros2.cdr.RosValues;
import io.polywire.ros2.cdr.Unsigned;
import io.polywire.ros2.interfaces.std_msgs.msg.Header;

/** The ROS 2 type {@code sensor_msgs/msg/CompressedImage}, generated from its interface file. */
@RosType("sensor_msgs/msg/CompressedImage")
@SuppressWarnings("ArrayRecordComponent") // Compared by content below.
public record CompressedImage(
        Header header, String format, @Unsigned(8) byte[] data) {
    /** Every field at its default. */
    public CompressedImage() {
        this(new Header(), "", new byte[0]);
    }

    /** The topic of this type that has the given name. */
    public static Topic<CompressedImage> topic(String name) {
        return Topic.of(name, CompressedImage.class).withTypeName("sensor_msgs/msg/CompressedImage");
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
