package io.polywire.zenoh.internal.session;

import java.time.Duration;
import java.util.Optional;

/**
 * A node that the session has a link to, or the session itself. One that returns after a loss is a new instance. No
 * method but {@link Pending#drive} waits or calls back on the calling thread.
 */
public interface Neighbour {
    /** Its identity. */
    ZenohId id();

    /** Whether it passes messages on to others. */
    boolean routes();

    /** Whether {@link Lane#BULK} is refused now. */
    boolean isCongested();

    /** Sends a put by way of this node alone, and returns whether it was queued. */
    boolean put(KeyExpr key, Value value, Lane lane);

    /**
     * Sends a query by way of this node, to the one best queryable.
     *
     * @param timeout after how long routers and the queryable may give it up; the session itself never does
     * @return empty if it was not sent, because the link is full or closed
     */
    Optional<Pending> query(KeyExpr key, Value value, Duration timeout, Replies replies);

    /** A query that has been sent. */
    interface Pending {
        /** Lets go of it. Later replies are dropped. */
        void forget();

        /**
         * Lets the calling thread spin on the link for a moment, which saves a wake-up if the query ends meanwhile. It
         * may run any of the session's callbacks.
         */
        void drive();
    }

    /** Hears the answers to a query, one at a time. One of the last two methods is the last to be called. */
    interface Replies {
        /** A reply. */
        void reply(Value value);

        /** An error reply. It has no attachment. */
        void error(Value value);

        /** A reply of this size was over the session's limit, and is lost. */
        void oversized(long size);

        /** No more replies will come. A router says this too when the queryable has died. */
        void end();

        /** The link was lost. */
        void lost(String reason);
    }
}
