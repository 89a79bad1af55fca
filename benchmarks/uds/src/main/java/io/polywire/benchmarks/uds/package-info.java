/** Polywire on Unix sockets beside a hand-written socket and grpc-java, and what it costs to have around. */
@NullMarked
package io.polywire.benchmarks.uds;

import org.jspecify.annotations.NullMarked;
