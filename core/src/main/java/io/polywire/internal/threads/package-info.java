/** A factory's threads: the pool, the timer, and the readers that run handlers without a hand-over. */
@NullMarked
package io.polywire.internal.threads;

import org.jspecify.annotations.NullMarked;
