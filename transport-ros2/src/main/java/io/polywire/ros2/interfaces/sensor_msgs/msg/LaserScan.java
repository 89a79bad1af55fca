package io.polywire.ros2.interfaces.sensor_msgs.msg;

import io.polywire.Topic;
import io.polywire.ros2.cdr.RosType;
import io.polywire.ros2.cdr.RosValues;
import io.polywire.ros2.interfaces.std_msgs.msg.Header;

/** The ROS 2 type {@code sensor_msgs/msg/LaserScan}, generated from its interface file. */
@RosType("sensor_msgs/msg/LaserScan")
@SuppressWarnings("ArrayRecordComponent") // Compared by content below.
public record LaserScan(
        Header header,
        float angleMin,
        float angleMax,
        float angleIncrement,
        float timeIncrement,
        float scanTime,
        float rangeMin,
        float rangeMax,
        float[] ranges,
        float[] intensities) {
    /** Every field at its default. */
    public LaserScan() {
        this(new Header(), 0, 0, 0, 0, 0, 0, 0, new float[0], new float[0]);
    }

    /** The topic of this type that has the given name. */
    public static Topic<LaserScan> topic(String name) {
        return Topic.of(name, LaserScan.class).withTypeName("sensor_msgs/msg/LaserScan");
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
