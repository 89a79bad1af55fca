/** Tells listeners and the log what happened, at a bounded rate. */
@NullMarked
package io.polywire.internal.events;

import org.jspecify.annotations.NullMarked;
