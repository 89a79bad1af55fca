package io.polywire.internal.topic;

import io.polywire.internal.chain.Route;
import io.polywire.internal.codec.PayloadCodec;
import io.polywire.spi.Payload;
import io.polywire.spi.PublisherBinding;
import org.jspecify.annotations.Nullable;

/** A publisher on one transport. Where that broadcasts, this is also how far it has got. Guarded by the publisher's lock. */
final class Outlet<M> {
    final Route route;
    final PayloadCodec<M> codec;

    private @Nullable PublisherBinding broadcaster;
    private long sent;
    private long refusedSince;
    private boolean refused;
    private boolean stuck;

    Outlet(Route route, PayloadCodec<M> codec) {
        this.route = route;
        this.codec = codec;
    }

    void broadcastFrom(long sequence, PublisherBinding binding) {
        broadcaster = binding;
        sent = sequence - 1;
    }

    /** Broadcasts what the transport has room for. Returns how many messages left the history before it had. */
    long pump(History<M> history) {
        if (broadcaster == null) {
            return 0;
        }
        long lost = Math.max(0, history.first() - 1 - sent);
        sent += lost;
        while (sent < history.newest()) {
            Payload payload = history.get(sent + 1).in(codec);
            if (payload != null && !broadcaster.broadcast(sent + 1, payload)) {
                refusedSince = refused ? refusedSince : System.nanoTime();
                refused = true;
                return lost;
            }
            sent++;
            route.tally().count();
            refused = false;
        }
        stuck = false;
        return lost;
    }

    boolean hasBroadcast(long sequence) {
        return broadcaster != null && sent == sequence;
    }

    /** Returns the last message that this outlet no longer needs. */
    long done() {
        return broadcaster == null ? Long.MAX_VALUE : sent;
    }

    boolean isBehind() {
        return refused;
    }

    boolean holdsUpPublisher() {
        return refused && !stuck;
    }

    void checkStall(long now, long stallNanos) {
        stuck |= refused && now - refusedSince > stallNanos;
    }
}
