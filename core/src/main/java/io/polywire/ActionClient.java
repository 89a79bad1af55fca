package io.polywire;

import java.time.Duration;
import java.util.function.Consumer;

/**
 * Sends goals. The timeout bounds only the wait for acceptance: no time limit ends a running goal.
 *
 * @param <G> the goal
 * @param <F> the feedback
 * @param <R> the result
 */
public interface ActionClient<G, F, R> extends InterfaceHandle {
    /**
     * Sends a goal, and returns once it is accepted or rejected. The callback gets the goal's feedback in order, one at
     * a time, on another thread, and may block.
     *
     * @throws InterfaceException if no server took a decision in time
     */
    default GoalHandle<R> sendGoal(G goal, Consumer<F> feedback) {
        return sendGoal(goal, feedback, CallOptions.defaults());
    }

    /** Like {@link #sendGoal(Object, Consumer)}, with its own time limit or metadata. */
    GoalHandle<R> sendGoal(G goal, Consumer<F> feedback, CallOptions options);

    /**
     * Sends a goal and waits for it to succeed. An interrupt asks the server to cancel.
     *
     * @throws InterfaceException on any other end: {@link ErrorCode#FAILED_PRECONDITION} if it was rejected, {@link
     *     ErrorCode#CANCELLED} if it was canceled, and the handler's code, or else {@link ErrorCode#ABORTED}, if it was
     *     aborted
     */
    default R execute(G goal, Consumer<F> feedback) {
        return execute(goal, feedback, CallOptions.defaults());
    }

    /** Like {@link #execute(Object, Consumer)}, with metadata or its own time limit for the acceptance. */
    R execute(G goal, Consumer<F> feedback, CallOptions options);

    /**
     * Waits until a server is reachable.
     *
     * @return false if the time ran out, the client was closed or the thread was interrupted first
     */
    boolean awaitReady(Duration timeout);
}
