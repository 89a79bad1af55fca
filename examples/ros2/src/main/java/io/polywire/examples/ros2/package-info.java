/** Three ROS 2 nodes: one for a topic, one for a service and one for an action. */
@NullMarked
package io.polywire.examples.ros2;

import org.jspecify.annotations.NullMarked;
