/** The bytes of RTPS 2.3: messages, parameter lists and discovery data. No state and no I/O. */
@NullMarked
package io.polywire.ros2.internal.rtps.wire;

import org.jspecify.annotations.NullMarked;
