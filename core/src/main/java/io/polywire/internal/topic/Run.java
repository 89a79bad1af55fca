package io.polywire.internal.topic;

import io.polywire.spi.Payload;
import org.jspecify.annotations.Nullable;

/**
 * Consecutive messages that came together, and so share the cost of being queued. Guarded by their subscriber's inbox.
 *
 * @param <S> what they came through
 */
final class Run<S> {
    final S source;
    /** Null for a loose message, which holds no publisher's credit and is a run by itself. */
    final @Nullable Feed feed;

    private final Payload[] payloads;
    private final long firstSequence;

    /** The messages before this index have given their credit back. */
    int released;
    /** The messages from this index on are dropped. */
    int end;

    Run(S source, @Nullable Feed feed, long firstSequence, Payload... payloads) {
        this.source = source;
        this.feed = feed;
        this.firstSequence = firstSequence;
        this.payloads = payloads;
        this.end = payloads.length;
    }

    Payload payload(int index) {
        return payloads[index];
    }

    /** Gives back the credit of the messages before this index, and returns whether a receipt is due. */
    boolean releaseBefore(int index) {
        boolean due = false;
        for (; released < index; released++) {
            due |= feed != null && feed.release(firstSequence + released, payloads[released].size());
        }
        return due;
    }

    long bytes() {
        long bytes = 0;
        for (Payload payload : payloads) {
            bytes += payload.size();
        }
        return bytes;
    }
}
