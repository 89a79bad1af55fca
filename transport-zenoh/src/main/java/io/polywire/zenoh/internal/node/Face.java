package io.polywire.zenoh.internal.node;

import io.polywire.zenoh.internal.link.Pipe;
import io.polywire.zenoh.internal.session.KeyExpr;
import io.polywire.zenoh.internal.session.Lane;
import io.polywire.zenoh.internal.session.Neighbour;
import io.polywire.zenoh.internal.session.Value;
import io.polywire.zenoh.internal.session.ZenohId;
import io.polywire.zenoh.internal.wire.Identity;
import io.polywire.zenoh.internal.wire.NetworkMessage;
import io.polywire.zenoh.internal.wire.Role;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** One neighbour: the way to it, and what this session is waiting for from it. Thread-safe. */
final class Face implements Neighbour {
    /** The interest that peers take each other to have from the start, in everything. */
    static final int INITIAL_INTEREST = 0;

    private final Identity identity;
    private final String address;
    private final boolean routes;
    private final Pipe pipe;
    private final int requestMask;
    private final Allowance allowance = new Allowance();
    private final KeyTable keys;
    private final CountDownLatch introduced = new CountDownLatch(1);

    // Guarded by this.
    private final Map<Integer, SentQuery> queries = new HashMap<>();
    private final Map<Integer, CountDownLatch> barriers = new HashMap<>();
    private boolean closed;
    private boolean ignoresInterests;
    /** Starts anywhere, since zenoh-pico sends each reply to all its peers. */
    private int nextRequest = ThreadLocalRandom.current().nextInt();

    /** @param routes whether it stands for a network behind it, of which it tells only what it is asked */
    Face(Identity identity, String address, boolean routes, Pipe pipe, int requestMask) {
        this.identity = identity;
        this.address = address;
        this.routes = routes;
        this.pipe = pipe;
        this.requestMask = requestMask;
        this.keys = new KeyTable(pipe, allowance);
        if (!isEqual()) {
            introduced.countDown();
        }
    }

    @Override
    public ZenohId id() {
        return identity.id();
    }

    @Override
    public boolean routes() {
        return routes;
    }

    /**
     * Whether it may stop telling of an entity once no interest covers it. A peer that serves this session as its client
     * does not, and if it is zenoh-pico, it tells everything once and ignores interests.
     */
    boolean tellsOnlyOnInterest() {
        return identity.role() == Role.ROUTER;
    }

    /** Whether it is a client of this session, and so is told only what it asks for. */
    boolean isClient() {
        return identity.role() == Role.CLIENT;
    }

    /** Whether both are peers, which tell each other everything. */
    boolean isEqual() {
        return !routes && !isClient();
    }

    KeyTable keys() {
        return keys;
    }

    Allowance allowance() {
        return allowance;
    }

    boolean send(Lane lane, NetworkMessage... messages) {
        return pipe.send(lane, messages);
    }

    @Override
    public boolean isCongested() {
        return pipe.isCongested();
    }

    @Override
    public boolean put(KeyExpr key, Value value, Lane lane) {
        return send(lane, new NetworkMessage.Push(keys.toWire(key), value, lane == Lane.BEST_EFFORT));
    }

    @Override
    public Optional<Pending> query(KeyExpr key, Value value, Duration timeout, Replies replies) {
        SentQuery query = register(replies);
        if (query == null) {
            return Optional.empty();
        }
        long millis = Math.max(1, timeout.toMillis());
        boolean sent = send(Lane.CALL, new NetworkMessage.Request(query.id, keys.toWire(key), value, false, millis));
        // If the link's end has taken the query meanwhile, it reports the loss, and the caller must not as well.
        return !sent && take(query.id) != null ? Optional.empty() : Optional.of(query);
    }

    private synchronized @Nullable SentQuery register(Replies replies) {
        if (closed || queries.size() > requestMask) {
            return null;
        }
        int id;
        do {
            id = nextRequest++ & requestMask;
        } while (queries.containsKey(id));
        var query = new SentQuery(id, replies);
        queries.put(id, query);
        return query;
    }

    synchronized @Nullable Replies repliesTo(int id) {
        SentQuery query = queries.get(id);
        return query == null ? null : query.replies;
    }

    /** Ends a query, and returns who listens to it if it was open. */
    synchronized @Nullable Replies take(int id) {
        SentQuery query = queries.remove(id);
        if (query == null) {
            return null;
        }
        query.over = true;
        return query.replies;
    }

    /** Returns a latch that opens when the interest's current matches have come, or the link has ended. */
    synchronized CountDownLatch expectFinal(int interest) {
        var barrier = new CountDownLatch(closed || ignoresInterests ? 0 : 1);
        barriers.put(interest, barrier);
        return barrier;
    }

    synchronized void finalArrived(int interest) {
        if (interest == INITIAL_INTEREST && routes && !tellsOnlyOnInterest()) {
            // Only zenoh-pico treats a client as a peer. It has now told everything, and answers no interest.
            ignoresInterests = true;
            barriers.values().forEach(CountDownLatch::countDown);
        }
        CountDownLatch barrier = interest == INITIAL_INTEREST ? introduced : barriers.remove(interest);
        if (barrier != null) {
            barrier.countDown();
        }
    }

    /** Waits until a peer has told what it had declared when the link opened. */
    boolean awaitIntroduction(long deadline) throws InterruptedException {
        return introduced.await(deadline - System.nanoTime(), TimeUnit.NANOSECONDS);
    }

    /** Returns the listeners of the queries that were open. */
    synchronized List<Replies> close() {
        closed = true;
        introduced.countDown();
        barriers.values().forEach(CountDownLatch::countDown);
        List<Replies> open =
                queries.values().stream().map(query -> query.replies).toList();
        queries.values().forEach(query -> query.over = true);
        queries.clear();
        return open;
    }

    @Override
    public String toString() {
        return identity + " at " + address;
    }

    private final class SentQuery implements Pending {
        private final int id;
        private final Replies replies;
        private volatile boolean over;

        SentQuery(int id, Replies replies) {
            this.id = id;
            this.replies = replies;
        }

        @Override
        public void forget() {
            synchronized (Face.this) {
                over = true;
                queries.remove(id, this);
            }
        }

        @Override
        public void drive() {
            pipe.drive(() -> over);
        }
    }
}
