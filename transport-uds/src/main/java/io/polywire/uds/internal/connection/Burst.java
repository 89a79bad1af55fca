package io.polywire.uds.internal.connection;

/** Tells messages that come from a loop, and are worth gathering, from those that somebody waits for. Not thread-safe. */
final class Burst {
    private static final int SHORTEST = 4;

    private final long gapNanos;
    private int length;
    private long timedAt;
    private long untimed;

    Burst(long gapNanos) {
        this.gapNanos = gapNanos;
    }

    /** Takes note of a message, and returns whether it is part of a burst. */
    boolean includesNext() {
        long now = System.nanoTime();
        boolean close = now - timedAt < gapNanos * (untimed + 1);
        length = close ? Math.min(length + 1, 2 * SHORTEST) : length / 2;
        timedAt = now;
        untimed = 0;
        return length >= SHORTEST;
    }

    /** Returns whether the next messages can do without the clock, which costs half as much as they do. */
    boolean hasGoneOn() {
        return length == 2 * SHORTEST;
    }

    void countUntimed(int messages) {
        untimed += messages;
    }

    /** Leaves the time of a write out of the next gap. */
    void resume() {
        timedAt = System.nanoTime();
    }
}
