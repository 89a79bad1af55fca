package io.polywire.ros2.interfaces.sensor_msgs.msg;

import io.polywire.Topic;
import io.polywire.ros2.cdr.RosType;
import io.polywire.ros2.cdr.Unsigned;

/** The ROS 2 type {@code sensor_msgs/msg/NavSatStatus}, generated from its interface file. */
@RosType("sensor_msgs/msg/NavSatStatus")
public record NavSatStatus(byte status, @Unsigned(16) int service) {
    public static final byte STATUS_NO_FIX = -1;
    public static final byte STATUS_FIX = 0;
    public static final byte STATUS_SBAS_FIX = 1;
    public static final byte STATUS_GBAS_FIX = 2;
    public static final int SERVICE_GPS = 1;
    public static final int SERVICE_GLONASS = 2;
    public static final int SERVICE_COMPASS = 4;
    public static final int SERVICE_GALILEO = 8;

    /** Every field at its default. */
    public NavSatStatus() {
        this((byte) 0, 0);
    }

    /** The topic of this type that has the given name. */
    public static Topic<NavSatStatus> topic(String name) {
        return Topic.of(name, NavSatStatus.class).withTypeName("sensor_msgs/msg/NavSatStatus");
    }
}
