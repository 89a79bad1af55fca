/** A pipe of two rings in shared memory, with a socket for meeting, waking and noticing death. */
@NullMarked
package io.polywire.shm.internal.ring;

import org.jspecify.annotations.NullMarked;
