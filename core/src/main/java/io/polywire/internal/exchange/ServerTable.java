package io.polywire.internal.exchange;

import io.polywire.InterfaceEvent;
import io.polywire.ProtocolType;
import io.polywire.internal.chain.InterfaceSpec;
import io.polywire.internal.chain.Route;
import io.polywire.internal.chain.RoutePresence;
import io.polywire.internal.threads.Deadlines;
import io.polywire.spi.Presence;
import io.polywire.spi.ServerLink;
import java.time.Duration;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The servers that one client can reach, and the exchanges that wait for one. */
final class ServerTable<C> {
    /** The targets in chain order; the first {@code preferred} of them are the replicas on the best transport. */
    private record View<C>(List<Target<C>> targets, int preferred) {}

    private final InterfaceSpec spec;
    private volatile View<C> view = new View<>(List.of(), 0);

    /** Spreads calls over replicas. A lost update does no harm. */
    private int turn = ThreadLocalRandom.current().nextInt(1 << 16);

    // Guarded by this.
    private final IdentityHashMap<ServerLink, Map.Entry<Route, String>> mismatched = new IdentityHashMap<>(2);
    private final Set<Outgoing<C>> waiting = new LinkedHashSet<>();
    private boolean closed;

    ServerTable(InterfaceSpec spec) {
        this.spec = spec;
    }

    Presence<ServerLink> presence(Route route, C codecs) {
        return new RoutePresence<>(spec, route) {
            @Override
            protected void add(ServerLink link) {
                ServerTable.this.add(new Target<>(route, link, codecs));
            }

            @Override
            protected void addMismatched(ServerLink link, String mismatch) {
                refuse(route, link, mismatch);
            }

            @Override
            protected boolean remove(ServerLink link, boolean departed) {
                return ServerTable.this.remove(link);
            }
        };
    }

    /** Returns the server for the next request, leaving out those that have refused it or cannot get it. */
    @Nullable
    Target<C> pick(List<Target<C>> refused) {
        View<C> now = view;
        if (now.preferred() > 0 && refused.isEmpty()) {
            Target<C> usual = now.targets().get(now.preferred() == 1 ? 0 : Math.floorMod(turn++, now.preferred()));
            if (!usual.route().isLost()) {
                return usual;
            }
        }
        return now.targets().stream()
                .filter(target -> !target.route().isLost() && !refused.contains(target))
                .findFirst()
                .orElse(null);
    }

    Optional<ProtocolType> chosen() {
        return view.targets().stream().findFirst().map(target -> target.route().protocol());
    }

    /** Returns how the only servers that are there differ from the client, if that is the case. */
    synchronized Optional<String> onlyMismatch() {
        return view.targets().isEmpty()
                ? mismatched.values().stream().findFirst().map(Map.Entry::getValue)
                : Optional.empty();
    }

    /** Has the exchange tried again at the next change. Returns false if there is reason to try now. */
    synchronized boolean hold(Outgoing<C> exchange, List<Target<C>> refused) {
        if (pick(refused) != null || onlyMismatch().isPresent()) {
            return false;
        }
        waiting.add(exchange);
        return true;
    }

    /** Returns whether the exchange was held. */
    synchronized boolean release(Outgoing<C> exchange) {
        return waiting.remove(exchange);
    }

    synchronized boolean awaitReady(Duration timeout) {
        return Deadlines.await(
                        this,
                        Deadlines.after(timeout),
                        () -> closed || !view.targets().isEmpty())
                && !closed;
    }

    synchronized void close() {
        closed = true;
        notifyAll();
    }

    synchronized void withdraw(Route route) {
        mismatched.values().removeIf(entry -> entry.getKey() == route);
        update(view.targets().stream().filter(target -> target.route() != route));
    }

    private synchronized void add(Target<C> target) {
        if (target.route().isOpen()) {
            update(Stream.concat(view.targets().stream(), Stream.of(target)));
            retryWaiting();
        }
    }

    private synchronized void refuse(Route route, ServerLink link, String mismatch) {
        if (route.isOpen()) {
            mismatched.put(link, Map.entry(route, mismatch));
            retryWaiting();
        }
    }

    @SuppressWarnings("ReferenceEquality") // Links are compared by identity.
    private synchronized boolean remove(ServerLink link) {
        mismatched.remove(link);
        int before = view.targets().size();
        update(view.targets().stream().filter(target -> target.link() != link));
        return view.targets().size() < before;
    }

    private void update(Stream<Target<C>> targets) {
        Optional<ProtocolType> before = chosen();
        List<Target<C>> sorted = targets.sorted(
                        Comparator.comparingInt(target -> target.route().rank()))
                .toList();
        int preferred = (int) sorted.stream()
                .filter(target -> target.route() == sorted.get(0).route())
                .count();
        view = new View<>(sorted, preferred);
        notifyAll();
        chosen().filter(now -> !closed && !before.equals(Optional.of(now)))
                .ifPresent(now -> spec.events()
                        .emit(
                                InterfaceEvent.Kind.TRANSPORT_CHOSEN,
                                now,
                                "sends on this transport now"
                                        + before.map(old -> ", not on " + old).orElse("")));
    }

    private void retryWaiting() {
        if (!waiting.isEmpty()) {
            List<Outgoing<C>> due = List.copyOf(waiting);
            waiting.clear();
            spec.threads().execute(() -> due.forEach(Outgoing::resend));
        }
    }
}
