/** Finds the records of a ROS type by its name. The stock records are in the packages below this one. */
@NullMarked
package io.polywire.ros2.interfaces;

import org.jspecify.annotations.NullMarked;
