/** The messages of the ROS 2 package {@code unique_identifier_msgs}. */
@NullMarked
package io.polywire.ros2.interfaces.unique_identifier_msgs.msg;

import org.jspecify.annotations.NullMarked;
