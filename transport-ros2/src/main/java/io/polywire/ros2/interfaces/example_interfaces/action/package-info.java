/** The actions of the ROS 2 package {@code example_interfaces}. */
@NullMarked
package io.polywire.ros2.interfaces.example_interfaces.action;

import org.jspecify.annotations.NullMarked;
