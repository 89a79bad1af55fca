/** A backend and its frontend, written with generated gRPC code and joined by a Unix socket. */
@NullMarked
package io.polywire.examples.grpc.backend;

import org.jspecify.annotations.NullMarked;
