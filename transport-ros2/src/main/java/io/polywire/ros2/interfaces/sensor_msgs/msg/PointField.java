package io.polywire.ros2.interfaces.sensor_msgs.msg;

import io.polywire.Topic;
import io.polywire.ros2.cdr.RosType;
import io.polywire.ros2.cdr.Unsigned;

/** The ROS 2 type {@code sensor_msgs/msg/PointField}, generated from its interface file. */
@RosType("sensor_msgs/msg/PointField")
public record PointField(
        String name,
        @Unsigned(32) long offset,
        @Unsigned(8) int datatype,
        @Unsigned(32) long count) {
    public static final int INT8 = 1;
    public static final int UINT8 = 2;
    public static final int INT16 = 3;
    public static final int UINT16 = 4;
    public static final int INT32 = 5;
    public static final int UINT32 = 6;
    public static final int FLOAT32 = 7;
    public static final int FLOAT64 = 8;

    /** Every field at its default. */
    public PointField() {
        this("", 0, 0, 0);
    }

    /** The topic of this type that has the given name. */
    public static Topic<PointField> topic(String name) {
        return Topic.of(name, PointField.class).withTypeName("sensor_msgs/msg/PointField");
    }
}
