package io.polywire.ros2.interfaces.std_msgs.msg;

import io.polywire.ros2.cdr.RosType;

/** The ROS 2 type {@code std_msgs/msg/Empty}, generated from its interface file. */
@RosType("std_msgs/msg/Empty")
public record Empty() {}
