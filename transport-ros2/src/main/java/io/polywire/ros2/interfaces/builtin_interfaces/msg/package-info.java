/** The messages of the ROS 2 package {@code builtin_interfaces}. */
@NullMarked
package io.polywire.ros2.interfaces.builtin_interfaces.msg;

import org.jspecify.annotations.NullMarked;
