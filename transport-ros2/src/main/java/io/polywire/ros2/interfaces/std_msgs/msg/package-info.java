/** The messages of the ROS 2 package {@code std_msgs}. */
@NullMarked
package io.polywire.ros2.interfaces.std_msgs.msg;

import org.jspecify.annotations.NullMarked;
