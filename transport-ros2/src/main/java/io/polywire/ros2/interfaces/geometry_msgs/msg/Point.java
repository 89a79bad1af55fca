package io.polywire.ros2.interfaces.geometry_msgs.msg;

import io.polywire.ros2.cdr.RosType;

/** The ROS 2 type {@code geometry_msgs/msg/Point}, generated from its interface file. */
@RosType("geometry_msgs/msg/Point")
public record Point(double x, double y, double z) {
    /** Every field at its default. */
    public Point() {
        this(0, 0, 0);
    }
}
