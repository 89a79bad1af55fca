/** The messages of the ROS 2 package {@code geometry_msgs}. */
@NullMarked
package io.polywire.ros2.interfaces.geometry_msgs.msg;

import org.jspecify.annotations.NullMarked;
