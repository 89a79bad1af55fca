/** Puts the transport together from the Unix socket transport's connections and this module's rings. */
@NullMarked
package io.polywire.shm.internal;

import org.jspecify.annotations.NullMarked;
