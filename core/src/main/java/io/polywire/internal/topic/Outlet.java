package io.polywire.internal.topic;

import io.polywire.internal.chain.Route;
import io.polywire.internal.codec.PayloadCodec;

/** A publisher on one transport. Guarded by the publisher's lock. */
final class Outlet<M> {
    final Route route;
    final PayloadCodec<M> codec;

    /** The last message that the transport has broadcast, if it does that. */
    long broadcast;

    Outlet(Route route, PayloadCodec<M> codec) {
        this.route = route;
        this.codec = codec;
    }
}
