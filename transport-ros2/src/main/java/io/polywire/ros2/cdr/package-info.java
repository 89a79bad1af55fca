/**
 * Maps records to ROS 2 messages: to CDR through {@link io.polywire.ros2.cdr.CdrType}, and to JSON with the ROS field
 * names through {@link io.polywire.ros2.cdr.RosType}. The annotations say what a Java type alone cannot.
 */
@NullMarked
package io.polywire.ros2.cdr;

import org.jspecify.annotations.NullMarked;
