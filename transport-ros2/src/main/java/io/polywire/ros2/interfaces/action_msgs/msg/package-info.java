/** The messages of the ROS 2 package {@code action_msgs}. */
@NullMarked
package io.polywire.ros2.interfaces.action_msgs.msg;

import org.jspecify.annotations.NullMarked;
