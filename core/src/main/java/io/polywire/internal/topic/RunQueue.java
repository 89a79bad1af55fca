package io.polywire.internal.topic;

import java.util.ArrayDeque;
import org.jspecify.annotations.Nullable;

/** The messages that wait for one subscriber's callback, and their bounds. Guarded by the subscriber's inbox. */
final class RunQueue<S> {
    // Each publisher bounds its own share of the queue. These bound what those that are gone have left behind.
    private static final int MAX_LEFT_BEHIND = 65_536;
    private static final long MAX_BYTES_LEFT_BEHIND = 4 * Windows.BYTES;

    private final ArrayDeque<Run<S>> runs = new ArrayDeque<>(4);
    private final int depth;
    private int size;
    private int loose;
    private long looseBytes;

    RunQueue(int depth) {
        this.depth = depth;
    }

    /** Returns the number of messages. */
    int size() {
        return size;
    }

    /** Messages that hold no credit share the subscriber's own depth. A best-effort queue has only such. */
    boolean isFullOfLoose() {
        return loose >= depth || looseBytes >= Windows.BYTES;
    }

    void add(Run<S> run) {
        runs.add(run);
        count(run, 1);
    }

    @Nullable
    Run<S> poll() {
        Run<S> run = runs.poll();
        if (run != null) {
            count(run, -1);
        }
        return run;
    }

    private void count(Run<S> run, int sign) {
        size += sign * run.end;
        if (run.feed == null) {
            loose += sign;
            looseBytes += sign * run.bytes();
        }
    }

    /** Drops the oldest of what publishers that are gone have left, if that is too much. Returns how many messages. */
    int limitLeftBehind() {
        int before = size;
        int count = 0;
        long bytes = 0;
        for (int left = runs.size(); left > 0; left--) {
            Run<S> run = runs.removeLast();
            if (run.feed != null && run.feed.links == 0) {
                if (count >= MAX_LEFT_BEHIND || bytes >= MAX_BYTES_LEFT_BEHIND) {
                    run.releaseBefore(run.end);
                    count(run, -1);
                    continue;
                }
                count += run.end;
                bytes += run.bytes();
            }
            runs.addFirst(run);
        }
        return before - size;
    }

    void clear() {
        runs.clear();
        size = 0;
        loose = 0;
        looseBytes = 0;
    }
}
