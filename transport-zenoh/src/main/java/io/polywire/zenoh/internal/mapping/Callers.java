package io.polywire.zenoh.internal.mapping;

import io.polywire.Peer;
import io.polywire.spi.Caller;
import io.polywire.spi.ExchangeHandler;
import io.polywire.spi.Request;
import io.polywire.spi.Scheduler;
import io.polywire.spi.Signal;
import io.polywire.spi.support.PeerClock;
import io.polywire.zenoh.internal.mapping.Header.ExchangeId;
import io.polywire.zenoh.internal.session.Entity;
import io.polywire.zenoh.internal.session.KeyExpr;
import io.polywire.zenoh.internal.session.Neighbour;
import io.polywire.zenoh.internal.session.Query;
import io.polywire.zenoh.internal.session.ZenohId;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;

/**
 * The exchanges that this factory serves, and the nodes that opened them. A router does not tell a queryable that its
 * caller has died, so each node holds a token, and its exchanges are abandoned when that goes. Thread-safe.
 */
final class Callers {
    private static final String NODE_PREFIX = Token.PREFIX + "node/";

    static final Entity.Filter NODES = new Entity.Filter(Entity.Kind.TOKEN, KeyExpr.of(NODE_PREFIX + "*"));

    /** Stands in the ids of stock programs' exchanges. No node has it. */
    private static final ZenohId FOREIGN = new ZenohId(0, 0);

    private static final Duration LONGEST_TIMEOUT = Duration.ofDays(36_500);

    private final Scheduler scheduler;
    private final Duration liveness;
    private final Map<ExchangeId, ServedExchange> open = new ConcurrentHashMap<>();
    private final Map<ZenohId, PeerClock> nodes = new ConcurrentHashMap<>();
    private final AtomicLong foreignCount = new AtomicLong();

    Callers(Scheduler scheduler, Duration liveness) {
        this.scheduler = scheduler;
        this.liveness = liveness;
    }

    static KeyExpr nodeToken(ZenohId node) {
        return KeyExpr.of(NODE_PREFIX + node);
    }

    /** Takes the tokens that match {@link #NODES}. */
    void nodesChanged(List<Entity> tokens) {
        Set<ZenohId> present = new HashSet<>();
        for (Entity token : tokens) {
            String key = token.key().toString();
            if (key.startsWith(NODE_PREFIX)
                    && key.substring(NODE_PREFIX.length()).matches("[0-9a-f]{32}")) {
                present.add(ZenohId.parse(key.substring(NODE_PREFIX.length())));
            }
        }
        present.forEach(node -> nodes.computeIfAbsent(node, unused -> new PeerClock()));
        Set<ZenohId> gone = new HashSet<>(nodes.keySet());
        gone.removeAll(present);
        if (nodes.keySet().removeAll(gone)) {
            open.forEach((id, exchange) -> abandonIf(gone.contains(id.node()), exchange));
        }
    }

    void linkLost(Neighbour neighbour) {
        open.values().forEach(exchange -> abandonIf(exchange.via().equals(neighbour), exchange));
    }

    private static void abandonIf(boolean condition, ServedExchange exchange) {
        if (condition) {
            exchange.signal(Signal.ABANDON);
        }
    }

    void serve(Query query, Header.Call call, ExchangeHandler handler) {
        ExchangeId id = call.id();
        var exchange = new ServedExchange(query, new PolywireResponder(query), scheduler, () -> open.remove(id));
        if (open.putIfAbsent(id, exchange) != null) {
            query.end();
            return;
        }
        PeerClock clock = nodes.get(id.node());
        if (clock == null) {
            // Between routers a token and a query may overtake each other, so the caller is either new or just gone.
            clock = new PeerClock();
            scheduler.after(liveness, () -> abandonIf(open.containsKey(id) && !nodes.containsKey(id.node()), exchange));
        }
        long deadline = clock.deadline(call.stamp(), Math.max(0, call.remainingNanos()));
        var peer = new Peer(call.module(), call.moduleId(), query.via().toString());
        exchange.open(
                handler,
                new Request(Encodings.toPayload(query.value()), deadline, call.metadata(), call.goalId(), false),
                new Caller(peer, call.maxMessageSize(), false));
    }

    void serveForeign(Query query, boolean goal, ExchangeHandler handler) {
        var id = new ExchangeId(FOREIGN, foreignCount.incrementAndGet());
        var exchange = new ServedExchange(query, new ForeignResponder(query, goal), scheduler, () -> open.remove(id));
        open.put(id, exchange);
        long deadline = query.timeout()
                .filter(timeout -> timeout.compareTo(LONGEST_TIMEOUT) < 0)
                .map(timeout -> System.nanoTime() + timeout.toNanos())
                .orElse(Request.NO_DEADLINE);
        exchange.open(
                handler,
                new Request(Encodings.fromForeign(query.value()), deadline, Map.of(), null, false),
                new Caller(new Peer("", "", query.via().toString()), Integer.MAX_VALUE, true));
    }

    void nudged(Header.Nudge nudge) {
        ServedExchange exchange = open.get(nudge.id());
        if (exchange != null && !nudge.id().node().equals(FOREIGN)) {
            exchange.signal(nudge.signal());
        }
    }

    void clocked(Header.Clock stamp) {
        PeerClock clock = nodes.get(stamp.node());
        if (clock != null) {
            clock.observe(stamp.stamp());
        }
    }
}
