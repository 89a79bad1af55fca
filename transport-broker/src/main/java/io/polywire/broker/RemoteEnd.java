package io.polywire.broker;

import io.polywire.Peer;
import io.polywire.spi.Caller;
import io.polywire.spi.Endpoint;

/** An interface that a peer has offered in one session. Compared by identity. */
final class RemoteEnd {
    final Conversation via;
    final int handle;
    final Endpoint endpoint;
    /** How a handler sees it, if it is a client. */
    final Caller caller;

    RemoteEnd(Conversation via, int handle, Endpoint endpoint) {
        this.via = via;
        this.handle = handle;
        this.endpoint = endpoint;
        this.caller = new Caller(
                new Peer(endpoint.module(), endpoint.moduleId(), "node " + via.session.peer),
                endpoint.maxMessageSize(),
                false);
    }
}
