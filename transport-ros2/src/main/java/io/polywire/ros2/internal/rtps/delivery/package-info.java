/** The writer and reader state machines: ordering, fragments, repair and flow control. Not thread-safe. */
@NullMarked
package io.polywire.ros2.internal.rtps.delivery;

import org.jspecify.annotations.NullMarked;
