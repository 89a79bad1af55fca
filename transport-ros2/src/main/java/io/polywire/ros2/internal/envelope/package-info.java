/** What two Polywire nodes say to each other, in an envelope type that has room for errors, deadlines and any payload. */
@NullMarked
package io.polywire.ros2.internal.envelope;

import org.jspecify.annotations.NullMarked;
