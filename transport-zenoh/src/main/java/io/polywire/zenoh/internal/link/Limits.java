package io.polywire.zenoh.internal.link;

import io.polywire.zenoh.internal.session.Lane;

/**
 * The bounds on one link's memory.
 *
 * @param maxPayload the largest payload that has to get through
 */
public record Limits(int maxPayload) {
    /** Room for a key, an attachment and the headers. */
    private static final int OVERHEAD = 256 * 1024;

    private static final long CONGESTED = 8L << 20;

    /** The largest network message that is put together from fragments. */
    public int maxMessage() {
        return maxPayload + OVERHEAD;
    }

    /** A message of the lane is queued if fewer bytes than this are waiting, whatever its own size. */
    public long queue(Lane lane) {
        long calls = 2 * CONGESTED + 3L * maxMessage();
        return switch (lane) {
            case BEST_EFFORT, BULK -> CONGESTED;
            case CALL -> calls;
            case CONTROL -> calls + 2L * maxMessage() + CONGESTED;
        };
    }
}
