/** Meters from the statistics of a factory, and observations of its calls and goals, which give timers and traces. */
@NullMarked
package io.polywire.micrometer;

import org.jspecify.annotations.NullMarked;
