/** The messages of the ROS 2 package {@code sensor_msgs}. */
@NullMarked
package io.polywire.ros2.interfaces.sensor_msgs.msg;

import org.jspecify.annotations.NullMarked;
