/** Turns ROS 2 interface files into Java records. Start at {@link io.polywire.ros2.generator.InterfaceGenerator}. */
@NullMarked
package io.polywire.ros2.generator;

import org.jspecify.annotations.NullMarked;
