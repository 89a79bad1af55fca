/** Polywire on shared memory beside its baselines. */
@NullMarked
package io.polywire.benchmarks.shm;

import org.jspecify.annotations.NullMarked;
