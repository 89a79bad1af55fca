/** One connection to one Zenoh node: sockets, TLS, the handshake, batches, fragments and leases. */
@NullMarked
package io.polywire.zenoh.internal.link;

import org.jspecify.annotations.NullMarked;
