package io.polywire;

import java.util.UUID;

/**
 * A running goal, as its handler sees it. Thread-safe.
 *
 * @param <G> the goal
 * @param <F> the feedback
 */
public interface GoalContext<G, F> {
    /** Returns the id, which is the same on the client. */
    UUID id();

    /** Returns what the client asked for. */
    G goal();

    /**
     * Sends feedback, in order. This waits while the client's queue is full. Feedback for a client that makes no
     * progress for {@code stall_timeout} is dropped and reported until it recovers. After the goal's end, or once its
     * client is gone, this does nothing.
     *
     * @throws InterfaceException if the feedback is over the size limit or cannot be encoded
     */
    void publishFeedback(F feedback);

    /**
     * Returns whether the handler should stop: a cancel was accepted, the server is closing, or the client is gone and the
     * {@link InterfaceOptions.OrphanPolicy} is not to continue.
     */
    boolean isCancelRequested();
}
