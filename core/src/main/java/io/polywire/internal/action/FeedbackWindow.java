package io.polywire.internal.action;

import io.polywire.internal.threads.Deadlines;
import java.time.Duration;
import java.util.ArrayDeque;

/** Bounds the feedback that a goal's client has not consumed, on the server's side. */
final class FeedbackWindow {
    static final int MESSAGES = 1024;
    static final long BYTES = 8L << 20;

    private final Duration stallTimeout;

    // Guarded by this.
    private final ArrayDeque<Integer> sizes = new ArrayDeque<>();
    private long bytes;
    private long consumed;
    private boolean stuck;
    private boolean closed;

    FeedbackWindow(Duration stallTimeout) {
        this.stallTimeout = stallTimeout;
    }

    /** Waits for room for one message. Returns false if the client is stuck or the thread is interrupted. */
    synchronized boolean reserve(int size) {
        while (!hasRoom()) {
            long before = consumed;
            if (stuck || !Deadlines.await(this, Deadlines.after(stallTimeout), () -> hasRoom() || consumed != before)) {
                stuck |= !Thread.currentThread().isInterrupted();
                return false;
            }
        }
        if (!closed) {
            sizes.add(size);
            bytes += size;
        }
        return true;
    }

    private boolean hasRoom() {
        return closed || (sizes.size() < MESSAGES && bytes < BYTES);
    }

    /** Takes the client's count of all feedback that it has consumed. */
    synchronized void credit(long total) {
        while (consumed < total && !sizes.isEmpty()) {
            bytes -= sizes.remove();
            consumed++;
            stuck = false;
        }
        notifyAll();
    }

    /** Stops all waiting, since nobody listens any more. */
    synchronized void close() {
        closed = true;
        notifyAll();
    }
}
