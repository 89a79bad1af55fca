/** The frames and their bytes, with no I/O and no state beyond a half-read frame. */
@NullMarked
package io.polywire.uds.internal.frame;

import org.jspecify.annotations.NullMarked;
