/** The sockets of a participant and the thread that serves them. */
@NullMarked
package io.polywire.ros2.internal.rtps.udp;

import org.jspecify.annotations.NullMarked;
