package io.polywire.ros2.interfaces.sensor_msgs.msg;

import io.polywire.ros2.cdr.RosType;
import io.polywire.ros2.interfaces.std_msgs.msg.Header;

/** The ROS 2 type {@code sensor_msgs/msg/Temperature}, generated from its interface file. */
@RosType("sensor_msgs/msg/Temperature")
public record Temperature(Header header, double temperature, double variance) {
    /** Every field at its default. */
    public Temperature() {
        this(new Header(), 0, 0);
    }
}
