package io.polywire.ros2.interfaces.sensor_msgs.msg;

import io.polywire.Topic;
import io.polywire.ros2.cdr.Fixed;
import io.polywire.ros2.cdr.RosType;
import io.polywire.ros2.cdr.RosValues;
import io.polywire.ros2.cdr.Unsigned;
import io.polywire.ros2.interfaces.std_msgs.msg.Header;

/** The ROS 2 type {@code sensor_msgs/msg/CameraInfo}, generated from its interface file. */
@RosType("sensor_msgs/msg/CameraInfo")
@SuppressWarnings("ArrayRecordComponent") // Compared by content below.
public record CameraInfo(
        Header header,
        @Unsigned(32) long height,
        @Unsigned(32) long width,
        String distortionModel,
        double[] d,
        @Fixed(9) double[] k,
        @Fixed(9) double[] r,
        @Fixed(12) double[] p,
        @Unsigned(32) long binningX,
        @Unsigned(32) long binningY,
        RegionOfInterest roi) {
    /** Every field at its default. */
    public CameraInfo() {
        this(
                new Header(),
                0,
                0,
                "",
                new double[0],
                new double[9],
                new double[9],
                new double[12],
                0,
                0,
                new RegionOfInterest());
    }

    /** The topic of this type that has the given name. */
    public static Topic<CameraInfo> topic(String name) {
        return Topic.of(name, CameraInfo.class).withTypeName("sensor_msgs/msg/CameraInfo");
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
