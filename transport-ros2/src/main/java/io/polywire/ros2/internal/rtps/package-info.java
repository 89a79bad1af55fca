/** An RTPS participant: discovery of peers and their endpoints, matching, and the routing of datagrams. No I/O. */
@NullMarked
package io.polywire.ros2.internal.rtps;

import org.jspecify.annotations.NullMarked;
