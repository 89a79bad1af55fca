package io.polywire.zenoh.internal.session;

import java.time.Duration;
import java.util.Optional;

/** A query, as a queryable gets it. It has to be ended exactly once; whatever is sent after that is ignored. */
public interface Query {
    /** The key expression that was asked for. */
    KeyExpr key();

    /** What the query carries. */
    Value value();

    /** How long its sender waits, if it said so. */
    Optional<Duration> timeout();

    /** Where it came from. */
    Neighbour via();

    /** Sends a reply that others will follow, and returns whether it was queued. */
    boolean reply(Value value, Lane lane);

    /** Sends a last reply and ends the query, in one batch. If that returns false, it has done neither. */
    boolean endWith(Value value, Lane lane);

    /** Sends an error reply and ends the query. */
    void fail(Value error);

    /** Ends the query. */
    void end();
}
