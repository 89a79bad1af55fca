package io.polywire.internal.topic;

import io.polywire.Qos;
import io.polywire.spi.Endpoint;
import io.polywire.spi.TopicLink;
import org.jspecify.annotations.Nullable;

/** One publisher's sequence, as a subscriber has got it over all transports. Guarded by the subscriber's inbox. */
final class Feed {
    /** So few that a publisher which runs short of room can spin for the next receipt. */
    private static final int MOST_UNTOLD = 1024;

    final Endpoint publisher;
    private final boolean reliable;
    private final int window;

    /** How many links lead to the publisher. */
    int links;
    /** Where receipts go: the link of the last probe. */
    @Nullable
    TopicLink replyTo;

    /** The next message in sequence; 0 until a probe has said where this subscriber starts. */
    private long next;

    private long consumed;
    private int queued;
    private long queuedBytes;
    private int untold;
    private long untoldBytes;
    /** The publisher waits to hear that everything up to here is consumed; 0 if it does not. */
    private long awaited;

    private long lastProbed;

    Feed(Endpoint publisher, Qos asked) {
        this.publisher = publisher;
        this.reliable = Windows.isReliable(asked);
        this.window = Windows.between(publisher.qos(), asked);
    }

    /**
     * Takes a message if it is the next. Best-effort also jumps ahead to it.
     *
     * @return how many messages it jumped over, or -1 if this one is not to be queued
     */
    long admit(long sequence, int size) {
        if (next == 0 || sequence < next || sequence == Long.MAX_VALUE) {
            return -1;
        }
        // A broadcast can run ahead of a stuck subscriber's credit. What is left out here is repeated or announced
        // lost.
        if (reliable && (sequence > next || queued >= window || queuedBytes >= 2 * Windows.BYTES)) {
            return -1;
        }
        long jumped = sequence - next;
        next = sequence + 1;
        queued++;
        queuedBytes += size;
        return jumped;
    }

    /** Frees a message's place, and returns whether a receipt is due. */
    boolean release(long sequence, int size) {
        queued--;
        queuedBytes -= size;
        consumed = queued == 0 ? next - 1 : sequence;
        untold++;
        untoldBytes += size;
        return untold >= Math.min((window + 1) / 2, MOST_UNTOLD)
                || untoldBytes >= Windows.BYTES / 4
                || (awaited != 0 && consumed >= awaited);
    }

    /** Moves past what will not come any more, and returns how many messages that was. */
    long onProbe(Control.Probe probe) {
        // Best-effort waits for a second probe, since the first may have overtaken the messages.
        long resume = reliable ? probe.first() : Math.max(probe.first(), lastProbed + 1);
        long lost = next == 0 ? 0 : Math.max(0, resume - next);
        next = Math.max(next, resume);
        lastProbed = probe.last();
        awaited = probe.last();
        if (queued == 0) {
            consumed = next - 1;
        }
        return lost;
    }

    Control.Receipt receipt(Control.@Nullable Probe answered, long progress) {
        untold = 0;
        untoldBytes = 0;
        if (consumed >= awaited) {
            awaited = 0;
        }
        boolean missing = answered != null && next <= answered.last();
        return new Control.Receipt(answered == null ? 0 : answered.round(), missing, next - 1, consumed, progress);
    }
}
