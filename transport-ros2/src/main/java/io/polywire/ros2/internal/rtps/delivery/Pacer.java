package io.polywire.ros2.internal.rtps.delivery;

import java.time.Duration;

/** Splits what goes to one reader into bursts that its socket can hold. The next starts with an answer or after a pause. */
final class Pacer {
    static final long SHORTEST_PAUSE_NANOS = Duration.ofMillis(2).toNanos();

    private static final long LONGEST_PAUSE_NANOS = Duration.ofMillis(64).toNanos();
    /** Linux gives a socket 208 KiB by default. */
    private static final int BURST_BYTES = 120 << 10;
    /** About what the kernel charges to a socket buffer for a datagram, beyond its content. */
    private static final int DATAGRAM_OVERHEAD_BYTES = 768;

    private final int datagramBytes;
    private final boolean answersAtOnce;

    private int left;
    private long endsAt;
    private long pause = SHORTEST_PAUSE_NANOS;

    /** If the reader answers each full burst at once, an unanswered one shows a slow link, and the pause grows. */
    Pacer(Route route, boolean answersAtOnce) {
        this.datagramBytes = route.datagramBytes();
        this.answersAtOnce = answersAtOnce;
    }

    /** Returns whether sending may start now, and if so charges for a datagram. */
    boolean begin(long now) {
        if (now >= endsAt) {
            boolean slow = answersAtOnce && isSpent() && endsAt != 0;
            pause = slow ? Math.min(2 * pause, LONGEST_PAUSE_NANOS) : Math.max(pause / 2, SHORTEST_PAUSE_NANOS);
            left = BURST_BYTES;
            endsAt = now + pause;
        } else if (isSpent()) {
            return false;
        }
        left -= DATAGRAM_OVERHEAD_BYTES;
        return true;
    }

    void spend(int bytes) {
        left -= bytes + DATAGRAM_OVERHEAD_BYTES * bytes / datagramBytes;
    }

    boolean isSpent() {
        return left <= 0;
    }

    long nextBurstAt() {
        return endsAt;
    }

    /** The reader has worked through what it was sent. */
    void onAnswer() {
        endsAt = 0;
    }
}
