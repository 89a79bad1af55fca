package io.polywire;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * What a factory's interfaces of one name and type have done, closed ones included. The numbers are read one after
 * another while the work goes on, so they may differ by what is under way.
 *
 * @param name the absolute name
 * @param type which kind they are
 * @param open how many of them are open
 * @param queueDepth what waits now: calls and goals that have not ended, messages that a publisher's slowest subscriber
 *     has not confirmed, or messages that wait for a subscriber's callback
 * @param total the counts, with what no transport had a part in, such as a call that found no server
 * @param transports the counts on each transport that they have been bound to
 */
public record InterfaceStatistics(
        String name,
        InterfaceType type,
        int open,
        long queueDepth,
        Counts total,
        Map<ProtocolType, Counts> transports) {
    /** Copies the map. */
    public InterfaceStatistics {
        transports = Collections.unmodifiableMap(new LinkedHashMap<>(transports));
    }

    /**
     * Counts that only grow.
     *
     * @param calls calls or goals that have reached a server, or ended on a client
     * @param messages messages that were published, or taken for a subscriber's callback. On one of a publisher's
     *     transports it counts each sending: one for each subscriber unless the transport broadcasts, and repeats too.
     * @param errors calls that failed, goals that failed or were aborted, {@code publish} calls that threw, and messages
     *     that could not be decoded or whose callback threw
     * @param drops messages and feedback that were dropped
     * @param failovers how often a client's calls, or a publisher's messages to one subscriber, moved from a transport
     *     to a later one of the chain. It is counted on the transport that they left.
     */
    public record Counts(long calls, long messages, long errors, long drops, long failovers) {
        /** Nothing at all. */
        public static final Counts ZERO = new Counts(0, 0, 0, 0, 0);

        /** Returns the sum of both. */
        public Counts plus(Counts other) {
            return new Counts(
                    calls + other.calls,
                    messages + other.messages,
                    errors + other.errors,
                    drops + other.drops,
                    failovers + other.failovers);
        }
    }
}
