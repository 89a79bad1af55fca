/** Messages that stay where they were written, while only their address travels. */
@NullMarked
package io.polywire.shm.internal.slot;

import org.jspecify.annotations.NullMarked;
