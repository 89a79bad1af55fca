/** The ROS 2 transport: its provider and its settings. */
@NullMarked
package io.polywire.ros2;

import org.jspecify.annotations.NullMarked;
