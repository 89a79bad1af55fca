package io.polywire.uds.internal.connection;

/** Tells messages that come from a loop, and are worth gathering, from those that somebody waits for. Not thread-safe. */
final class Burst {
    private static final int SHORTEST = 4;

    /** Reading the clock costs half as much as a message, so a burst that has gone on is timed in runs of this many. */
    private static final int RUN = 32;

    private final long gapNanos;
    private int length;
    private long timedAt;
    private int untimed;
    private boolean trusted;

    Burst(long gapNanos) {
        this.gapNanos = gapNanos;
    }

    /** Takes note of a message, and returns whether it is part of a burst. */
    boolean includesNext() {
        if (trusted && untimed < RUN) {
            untimed++;
            return true;
        }
        long now = System.nanoTime();
        boolean close = now - timedAt < gapNanos * (untimed + 1);
        length = close ? Math.min(length + 1, 2 * SHORTEST) : length / 2;
        timedAt = now;
        untimed = 0;
        trusted = length == 2 * SHORTEST;
        return length >= SHORTEST;
    }

    /** Leaves the time of a write out of the next gap. */
    void resume() {
        timedAt = System.nanoTime();
        untimed = 0;
    }

    /** Has the next message timed, since the burst may be over. */
    void doubt() {
        trusted = false;
    }
}
