/** The conventions of ROS 2, for peers that are not Polywire: names, topics, services, actions and the node graph. */
@NullMarked
package io.polywire.ros2.internal.stock;

import org.jspecify.annotations.NullMarked;
