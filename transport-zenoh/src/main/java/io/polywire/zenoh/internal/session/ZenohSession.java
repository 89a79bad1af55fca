package io.polywire.zenoh.internal.session;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/**
 * An open Zenoh session. Thread-safe.
 *
 * <p>Puts and queries are sent by way of a {@link Neighbour}, which a watch on their receivers yields.
 *
 * <p>Callbacks run on the threads that read the links, so they must not block; they may use the session. A session
 * hears its own puts, queries and declarations, as those of a {@link Neighbour} with its own id. Declarations and
 * messages reach each neighbour in the order in which they were made, and a neighbour that links later, or again, is
 * told all declarations that stand.
 */
public interface ZenohSession extends AutoCloseable {
    /** This session's identity. */
    ZenohId id();

    /** Declares a subscriber. It gets a payload of its own. */
    Handle declareSubscriber(KeyExpr key, BiConsumer<KeyExpr, Value> subscriber);

    /** Declares a complete queryable. */
    Handle declareQueryable(KeyExpr key, Consumer<Query> queryable);

    /** Declares a liveliness token. */
    Handle declareToken(KeyExpr key);

    /** Follows the entities that match any of the filters. The watcher is first called before this returns. */
    Watch watch(List<Entity.Filter> filters, Watcher watcher);

    /** Waits, for a limited time, until the routers have taken all declarations and answered all watches so far. */
    void syncRouters(Duration timeout) throws InterruptedException;

    /** The same for the routers and for the peers that run this library. Other peers may never answer. */
    void syncAll(Duration timeout) throws InterruptedException;

    /** Sends what is queued, waiting briefly, and closes the links. */
    @Override
    void close();

    /** Something that stands until it is closed. */
    interface Handle extends AutoCloseable {
        @Override
        void close();
    }

    /** The result of {@link #watch}. */
    interface Watch extends Handle {
        /** The matching entities, oldest first. */
        List<Entity> current();
    }

    /** Hears of the entities of a watch. Calls for one watch never overlap. */
    @FunctionalInterface
    interface Watcher {
        /**
         * Takes all matching entities, oldest first.
         *
         * @param loss the reason, if some have gone since the last call because their link was lost
         */
        void changed(List<Entity> entities, Optional<String> loss);
    }

    /** Hears what concerns the whole session. */
    interface Listener {
        /** A link is gone. Replies to the queries that came over it will reach nobody. */
        void lost(Neighbour neighbour);

        /** The last link is gone, and the session accepts none. It is of no more use. */
        void isolated(String reason);

        /** Returns the error reply for a query of this size, which is over the limit. */
        Value oversizedQuery(long size);
    }

    /** Opens sessions. */
    @FunctionalInterface
    interface Opener {
        /**
         * Makes one attempt to open a session.
         *
         * @throws IOException saying which endpoint failed and why
         */
        ZenohSession open(Listener listener) throws IOException;
    }
}
