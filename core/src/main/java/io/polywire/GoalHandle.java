package io.polywire;

import java.util.UUID;
import java.util.concurrent.CompletableFuture;

/**
 * A goal, as its client sees it. Thread-safe.
 *
 * @param <R> the result
 */
public interface GoalHandle<R> {
    /** Returns the id, which is the same on the server. */
    UUID id();

    /** Returns the last status that the server reported. */
    GoalStatus status();

    /**
     * Asks the server to cancel, and waits for its answer within the client's timeout.
     *
     * @return true if the server accepted; false if it refused, the goal had ended, or no answer came
     */
    boolean cancel();

    /**
     * Returns the goal's end, which comes after the last feedback callback has returned. If the server is lost first, or
     * the client is closed, the future fails with an {@link InterfaceException} of delivery {@link Delivery#UNKNOWN}.
     * Cancelling the future asks the server to cancel the goal.
     */
    CompletableFuture<GoalResult<R>> result();
}
