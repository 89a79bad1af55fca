package io.polywire.internal.action;

import io.polywire.spi.Signal;
import java.util.Optional;
import java.util.concurrent.TimeUnit;

/** Counts a goal's feedback on the client's side, and says when the server should hear how far it has got. */
final class FeedbackCredits {
    /** Well inside any stall timeout, so that a slow client does not look stuck. */
    private static final long INTERVAL_NANOS = TimeUnit.MILLISECONDS.toNanos(100);

    // Guarded by this.
    private int queued;
    private long queuedBytes;
    private long consumed;
    private int untold;
    private long untoldBytes;
    private long toldAt = System.nanoTime();

    /** Returns false if the queue is full, which only a server that ignores credits can cause. */
    synchronized boolean offer(int size) {
        if (queued >= 4 * FeedbackWindow.MESSAGES || queuedBytes >= 4 * FeedbackWindow.BYTES) {
            consumed++;
            return false;
        }
        queued++;
        queuedBytes += size;
        return true;
    }

    /** Takes note of a finished callback, and returns the credit to send, if one is due. */
    synchronized Optional<Signal> consume(int size) {
        queued--;
        queuedBytes -= size;
        consumed++;
        untold++;
        untoldBytes += size;
        long now = System.nanoTime();
        if (untold < FeedbackWindow.MESSAGES / 4
                && untoldBytes < FeedbackWindow.BYTES / 4
                && now - toldAt < INTERVAL_NANOS) {
            return Optional.empty();
        }
        untold = 0;
        untoldBytes = 0;
        toldAt = now;
        return Optional.of(new Signal(Signal.Kind.CREDIT, consumed));
    }
}
