/** How core finds the records of ROS type names. */
@NullMarked
package io.polywire.ros2.internal.types;

import org.jspecify.annotations.NullMarked;
