/** The services of the ROS 2 package {@code action_msgs}. */
@NullMarked
package io.polywire.ros2.interfaces.action_msgs.srv;

import org.jspecify.annotations.NullMarked;
