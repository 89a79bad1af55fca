/** The side that dials: finding peers, keeping connections, and sending calls and goals. */
@NullMarked
package io.polywire.grpc.internal.dial;

import org.jspecify.annotations.NullMarked;
