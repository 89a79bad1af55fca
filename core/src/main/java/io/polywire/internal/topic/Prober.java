package io.polywire.internal.topic;

import java.util.concurrent.TimeUnit;

/** When one subscriber was probed, and how long it has not answered. Guarded by the publisher's lock. */
final class Prober {
    /** After this long without an answer, the other links are tried, well before the transport calls the link lost. */
    private static final long SUSPICION_NANOS = TimeUnit.MILLISECONDS.toNanos(500);

    private static final long LONGEST_PAUSE_NANOS = TimeUnit.MILLISECONDS.toNanos(500);

    private int round = 1;
    private boolean unanswered;
    private long askedAt;
    private long probedAt;

    /** Returns the number that probes carry now, and by which their answers are told from older ones. */
    int round() {
        return round;
    }

    void nextRound() {
        round = round == Integer.MAX_VALUE ? 1 : round + 1;
    }

    void probed(long now) {
        probedAt = now;
        if (!unanswered) {
            unanswered = true;
            askedAt = now;
        }
    }

    /** Forgets the probes that are unanswered. */
    void settle() {
        unanswered = false;
    }

    boolean suspectsLink(long now) {
        return unanswered && now - askedAt > SUSPICION_NANOS;
    }

    /** The longer a subscriber has been silent, the less often it is asked. */
    boolean isDue(long now, boolean stuck) {
        long pause =
                stuck ? LONGEST_PAUSE_NANOS / 2 : unanswered ? Math.min((now - askedAt) / 4, LONGEST_PAUSE_NANOS) : 0;
        return now - probedAt >= pause;
    }
}
