/** The shared-memory transport: its provider, its settings, and topics without copies. */
@NullMarked
package io.polywire.shm;

import org.jspecify.annotations.NullMarked;
