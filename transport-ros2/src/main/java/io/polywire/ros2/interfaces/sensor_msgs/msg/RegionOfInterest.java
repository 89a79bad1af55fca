package io.polywire.ros2.interfaces.sensor_msgs.msg;

import io.polywire.Topic;
import io.polywire.ros2.cdr.RosType;
import io.polywire.ros2.cdr.Unsigned;

/** The ROS 2 type {@code sensor_msgs/msg/RegionOfInterest}, generated from its interface file. */
@RosType("sensor_msgs/msg/RegionOfInterest")
public record RegionOfInterest(
        @Unsigned(32) long xOffset,
        @Unsigned(32) long yOffset,
        @Unsigned(32) long height,
        @Unsigned(32) long width,
        boolean doRectify) {
    /** Every field at its default. */
    public RegionOfInterest() {
        this(0, 0, 0, 0, false);
    }

    /** The topic of this type that has the given name. */
    public static Topic<RegionOfInterest> topic(String name) {
        return Topic.of(name, RegionOfInterest.class).withTypeName("sensor_msgs/msg/RegionOfInterest");
    }
}
