/** Polywire on gRPC: the transport {@code grpc}, and a host and a client for generated gRPC code on a Unix socket. */
@NullMarked
package io.polywire.grpc;

import org.jspecify.annotations.NullMarked;
