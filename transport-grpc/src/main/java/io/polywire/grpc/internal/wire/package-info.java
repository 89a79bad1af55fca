/** How exchanges, metadata and statuses look in gRPC, and the two ends of a gRPC call. */
@NullMarked
package io.polywire.grpc.internal.wire;

import org.jspecify.annotations.NullMarked;
