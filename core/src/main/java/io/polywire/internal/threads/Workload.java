package io.polywire.internal.threads;

/** Learns whether one interface's callbacks are quick enough to run on the thread that reads its connection. */
public final class Workload {
    /** Several times what a hand-over to another thread costs. */
    private static final long QUICK_NANOS = 100_000;

    private static final int SLOW_FROM = 5;
    private static final int SLOWEST = 12;

    // Any thread writes this. A lost update only delays a change of mind.
    private volatile int score;

    /** Takes note of how long one callback ran. */
    public void observe(long nanos) {
        int before = score;
        int after = nanos > QUICK_NANOS ? Math.min(before + 2, SLOWEST) : Math.max(before - 1, 0);
        if (after != before) {
            score = after;
        }
    }

    void heldUpItsReader() {
        score = SLOWEST;
    }

    boolean isQuick() {
        return score < SLOW_FROM;
    }
}
