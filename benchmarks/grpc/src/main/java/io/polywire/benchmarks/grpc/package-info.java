/** gRPC as IPC: a raw socket, grpc-java and Polywire, on one core and on two, and a collector of telemetry. */
@NullMarked
package io.polywire.benchmarks.grpc;

import org.jspecify.annotations.NullMarked;
