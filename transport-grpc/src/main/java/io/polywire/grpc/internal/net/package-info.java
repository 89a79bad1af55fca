/** Addresses, TLS, and the Netty channels under gRPC. */
@NullMarked
package io.polywire.grpc.internal.net;

import org.jspecify.annotations.NullMarked;
