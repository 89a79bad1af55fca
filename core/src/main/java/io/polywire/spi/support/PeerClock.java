package io.polywire.spi.support;

/**
 * Turns a peer's time limits into local deadlines that allow for the time a request spent on its way, so that one which
 * expired in a buffer is not run when the link recovers.
 *
 * <p>The peer stamps what it sends with its own {@link System#nanoTime()}. The smallest difference seen between arrival
 * and stamp is the offset of the two clocks plus the quickest trip; whatever a message took beyond that is its delay. No
 * wall clock takes part. Feed it heartbeats too. One instance per peer process; thread-safe.
 */
public final class PeerClock {
    /** The estimate is let grow by one part in this many, which is more than two crystals drift apart. */
    private static final long DRIFT = 2_000;

    private static final long LONGEST = Long.MAX_VALUE / 4;

    // Guarded by this.
    private boolean known;
    private long offset;
    private long observedAt;

    /** Makes a clock that has seen no stamp yet. */
    public PeerClock() {}

    /** Takes note of a stamp that has just arrived, and returns the same moment on the local clock. */
    public synchronized long observe(long stamp) {
        long now = System.nanoTime();
        long allowed = offset + (now - observedAt) / DRIFT;
        offset = known && allowed - (now - stamp) < 0 ? allowed : now - stamp;
        observedAt = now;
        known = true;
        return stamp + offset;
    }

    /** Returns the local deadline of a request that has just arrived, given the time it had left at its stamp. */
    public long deadline(long stamp, long remainingNanos) {
        return observe(stamp) + bounded(remainingNanos);
    }

    /** Returns the local deadline of a request that has just arrived with no stamp. */
    public static long fromNow(long remainingNanos) {
        return System.nanoTime() + bounded(remainingNanos);
    }

    private static long bounded(long nanos) {
        return Math.max(-LONGEST, Math.min(nanos, LONGEST));
    }
}
