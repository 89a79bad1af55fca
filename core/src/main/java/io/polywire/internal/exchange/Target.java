package io.polywire.internal.exchange;

import io.polywire.internal.chain.Route;
import io.polywire.spi.ServerLink;

/**
 * A server that a client can reach now.
 *
 * @param route the transport
 * @param link the way to the server
 * @param codecs the client's codecs on this transport
 * @param <C> the client's set of codecs
 */
public record Target<C>(Route route, ServerLink link, C codecs) {}
