package io.polywire.ros2.interfaces.sensor_msgs.msg;

import io.polywire.Topic;
import io.polywire.ros2.cdr.RosType;
import io.polywire.ros2.interfaces.std_msgs.msg.Header;

/** The ROS 2 type {@code sensor_msgs/msg/Temperature}, generated from its interface file. */
@RosType("sensor_msgs/msg/Temperature")
public record Temperature(Header header, double temperature, double variance) {
    /** Every field at its default. */
    public Temperature() {
        this(new Header(), 0, 0);
    }

    /** The topic of this type that has the given name. */
    public static Topic<Temperature> topic(String name) {
        return Topic.of(name, Temperature.class).withTypeName("sensor_msgs/msg/Temperature");
    }
}
