/** The messages of the Zenoh 1.x protocol and their encoding. No state and no I/O. */
@NullMarked
package io.polywire.zenoh.internal.wire;

import org.jspecify.annotations.NullMarked;
