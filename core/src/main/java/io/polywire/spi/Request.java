package io.polywire.spi;

import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * What opens an exchange.
 *
 * @param payload the request or the goal
 * @param deadline when the caller stops waiting for the reply, or for a goal's acceptance, on this process's {@link
 *     System#nanoTime()}; or {@link #NO_DEADLINE}, from a foreign caller
 * @param metadata the caller's metadata, with lower-case keys
 * @param goalId the goal's id; null for a call, and from a foreign caller that has none
 * @param blocking whether a thread will wait in {@link Exchange#drive}; a hint that does not travel
 */
public record Request(
        Payload payload,
        long deadline,
        Map<String, String> metadata,
        @Nullable UUID goalId,
        boolean blocking) {
    /** Stands for no deadline. */
    public static final long NO_DEADLINE = Long.MIN_VALUE;

    /** Returns the nanoseconds until the deadline: negative once it has passed, {@link Long#MAX_VALUE} if there is none. */
    public long remainingNanos() {
        return deadline == NO_DEADLINE ? Long.MAX_VALUE : deadline - System.nanoTime();
    }
}
