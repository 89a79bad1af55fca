package io.polywire.internal.topic;

import io.polywire.spi.Payload;
import io.polywire.spi.PublisherBinding;

/** How far a transport that broadcasts has got through a publisher's messages. Guarded by the publisher's lock. */
final class Broadcast<M> {
    final Outlet<M> outlet;
    private final PublisherBinding binding;

    private long refusedSince;
    private boolean refused;
    private boolean stuck;

    Broadcast(Outlet<M> outlet, PublisherBinding binding, long firstSequence) {
        this.outlet = outlet;
        this.binding = binding;
        outlet.broadcast = firstSequence - 1;
    }

    /** Broadcasts what the transport has room for. Returns how many messages left the history before it had. */
    long pump(History<M> history) {
        long lost = Math.max(0, history.first() - 1 - done());
        outlet.broadcast += lost;
        while (done() < history.newest()) {
            Payload payload = history.get(done() + 1).in(outlet.codec);
            if (payload != null && !binding.broadcast(done() + 1, payload)) {
                refusedSince = refused ? refusedSince : System.nanoTime();
                refused = true;
                return lost;
            }
            outlet.broadcast++;
            outlet.route.tally().count();
            refused = false;
        }
        stuck = false;
        return lost;
    }

    /** Returns the last message that it no longer needs. */
    long done() {
        return outlet.broadcast;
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
