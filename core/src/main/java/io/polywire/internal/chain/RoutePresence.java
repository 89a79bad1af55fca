package io.polywire.internal.chain;

import io.polywire.InterfaceEvent;
import io.polywire.spi.Link;
import io.polywire.spi.Presence;
import java.util.Optional;

/**
 * Hears of the peers on one route, reports the events that all interfaces share, and passes on the peers that match.
 *
 * @param <L> the kind of link
 */
public abstract class RoutePresence<L extends Link> implements Presence<L> {
    protected final InterfaceSpec spec;
    protected final Route route;

    protected RoutePresence(InterfaceSpec spec, Route route) {
        this.spec = spec;
        this.route = route;
    }

    /** Takes a link to a peer that matches. It must check {@link Route#isOpen()} under its own lock. */
    protected abstract void add(L link);

    /** Hears of a peer that is wanted but does not match. */
    protected void addMismatched(L link, String mismatch) {}

    /** Forgets a link, and returns whether it was in use. */
    protected abstract boolean remove(L link, boolean departed);

    @Override
    public final void found(L link) {
        if (!route.isOpen() || !spec.wants(link.peer())) {
            return;
        }
        Optional<String> mismatch = spec.mismatch(link.peer());
        if (mismatch.isPresent()) {
            spec.events().emit(InterfaceEvent.Kind.MISMATCH, route.protocol(), mismatch.get());
            addMismatched(link, mismatch.get());
        } else {
            route.setObstacle(null);
            spec.events().peerFound(route.protocol(), link.peer());
            add(link);
        }
    }

    @Override
    public final void departed(L link) {
        remove(link, true);
    }

    @Override
    public final void lost(L link, String reason) {
        if (remove(link, false)) {
            spec.events().peerLost(route.protocol(), link.peer(), reason);
        }
    }

    @Override
    public final void unreachable(String reason) {
        if (route.isOpen() && route.setObstacle(reason)) {
            spec.events().emit(InterfaceEvent.Kind.PEER_LOST, route.protocol(), "cannot reach a peer: " + reason);
        }
    }
}
