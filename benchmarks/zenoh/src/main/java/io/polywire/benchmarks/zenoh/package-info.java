/** Polywire on Zenoh beside a blocking TCP socket. */
@NullMarked
package io.polywire.benchmarks.zenoh;

import org.jspecify.annotations.NullMarked;
