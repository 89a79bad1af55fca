package io.polywire.ros2.interfaces.sensor_msgs.msg;

import io.polywire.Topic;
import io.polywire.ros2.cdr.RosType;
import io.polywire.ros2.interfaces.std_msgs.msg.Header;

/** The ROS 2 type {@code sensor_msgs/msg/FluidPressure}, generated from its interface file. */
@RosType("sensor_msgs/msg/FluidPressure")
public record FluidPressure(Header header, double fluidPressure, double variance) {
    /** Every field at its default. */
    public FluidPressure() {
        this(new Header(), 0, 0);
    }

    /** The topic of this type that has the given name. */
    public static Topic<FluidPressure> topic(String name) {
        return Topic.of(name, FluidPressure.class).withTypeName("sensor_msgs/msg/FluidPressure");
    }
}
