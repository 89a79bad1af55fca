package io.polywire.ros2.interfaces.sensor_msgs.msg;

import io.polywire.Topic;
import io.polywire.ros2.cdr.RosType;
import io.polywire.ros2.cdr.RosValues;
import io.polywire.ros2.cdr.Unsigned;
import io.polywire.ros2.interfaces.std_msgs.msg.Header;
import java.util.List;

/** The ROS 2 type {@code sensor_msgs/msg/PointCloud2}, generated from its interface file. */
@RosType("sensor_msgs/msg/PointCloud2")
@SuppressWarnings("ArrayRecordComponent") // Compared by content below.
public record PointCloud2(
        Header header,
        @Unsigned(32) long height,
        @Unsigned(32) long width,
        List<PointField> fields,
        boolean isBigendian,
        @Unsigned(32) long pointStep,
        @Unsigned(32) long rowStep,
        @Unsigned(8) byte[] data,
        boolean isDense) {
    /** Every field at its default. */
    public PointCloud2() {
        this(new Header(), 0, 0, List.of(), false, 0, 0, new byte[0], false);
    }

    /** The topic of this type that has the given name. */
    public static Topic<PointCloud2> topic(String name) {
        return Topic.of(name, PointCloud2.class).withTypeName("sensor_msgs/msg/PointCloud2");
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
