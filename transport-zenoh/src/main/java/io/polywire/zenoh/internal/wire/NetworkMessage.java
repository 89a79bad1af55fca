package io.polywire.zenoh.internal.wire;

import io.polywire.zenoh.internal.session.Entity;
import io.polywire.zenoh.internal.session.Value;
import java.util.OptionalInt;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What frames carry: the messages that routers pass on. Ids are unsigned. */
public sealed interface NetworkMessage {
    /**
     * A put, or a delete.
     *
     * @param value null for a delete
     * @param droppable that a congested router may drop it
     */
    record Push(WireKey key, @Nullable Value value, boolean droppable) implements NetworkMessage {}

    /**
     * A query.
     *
     * @param toAll that every matching queryable is to get it, not only the best
     * @param timeoutMillis after how long a router gives it up; 0 if not stated
     */
    record Request(int id, WireKey key, Value value, boolean toAll, long timeoutMillis) implements NetworkMessage {}

    /**
     * One answer to a query.
     *
     * @param value null for a reply that reports a delete
     * @param error that it is an error, which has no attachment
     */
    record Response(int id, WireKey key, @Nullable Value value, boolean error) implements NetworkMessage {}

    /** Says that a query gets no more answers. */
    record ResponseFinal(int id) implements NetworkMessage {}

    /**
     * Asks to be told of declarations. One that is neither current nor future withdraws the interest with its id.
     *
     * @param key null for every key
     * @param aggregate that all matches are to be told as one, under the interest's own key
     */
    record Interest(
            int id,
            boolean current,
            boolean future,
            Set<Entity.Kind> kinds,
            @Nullable WireKey key,
            boolean aggregate) implements NetworkMessage {
        /** Withdraws an interest. */
        public static Interest end(int id) {
            return new Interest(id, false, false, Set.of(), null, false);
        }
    }

    /**
     * Carries a declaration.
     *
     * @param interest the interest whose current matches it is part of
     */
    record Declare(OptionalInt interest, Declaration declaration) implements NetworkMessage {
        /** A declaration that answers no interest. */
        public Declare(Declaration declaration) {
            this(OptionalInt.empty(), declaration);
        }
    }

    /** An administrative message, such as the link states that routers and stock peers gossip. */
    record Administration() implements NetworkMessage {}

    /**
     * Stands for a message that was over the size limit, of which only the start was kept.
     *
     * @param request its id, if it was a request
     * @param response its id, if it was a response
     */
    record Oversized(long size, OptionalInt request, OptionalInt response) implements NetworkMessage {}
}
