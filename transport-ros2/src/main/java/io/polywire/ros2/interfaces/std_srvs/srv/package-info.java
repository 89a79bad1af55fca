/** The services of the ROS 2 package {@code std_srvs}. */
@NullMarked
package io.polywire.ros2.interfaces.std_srvs.srv;

import org.jspecify.annotations.NullMarked;
