/** Starts and restarts transports, and keeps each interface bound to the usable ones of its fallback chain. */
@NullMarked
package io.polywire.internal.chain;

import org.jspecify.annotations.NullMarked;
