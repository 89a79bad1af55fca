/** A framed connection, the same on both of its ends: reading, writing, heartbeats and closing. */
@NullMarked
package io.polywire.uds.internal.connection;

import org.jspecify.annotations.NullMarked;
