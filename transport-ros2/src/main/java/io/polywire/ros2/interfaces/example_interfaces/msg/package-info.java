/** The messages of the ROS 2 package {@code example_interfaces}. */
@NullMarked
package io.polywire.ros2.interfaces.example_interfaces.msg;

import org.jspecify.annotations.NullMarked;
