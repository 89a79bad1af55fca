/** Service round trips on ROS 2, beside a pair of C++ programs on Fast DDS. */
@NullMarked
package io.polywire.benchmarks.ros2;

import org.jspecify.annotations.NullMarked;
