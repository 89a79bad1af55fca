package io.polywire.spi;

import io.polywire.Peer;

/**
 * Who sent a request. One instance can serve all requests of a client.
 *
 * @param peer what handlers are told
 * @param maxMessageSize the caller's size limit; core answers with an error in place of a larger reply
 * @param foreign whether the caller sends no {@link Signal.Kind#CREDIT}; core then does not pace feedback, and the
 *     transport has to bound it
 */
public record Caller(Peer peer, int maxMessageSize, boolean foreign) {}
