package io.polywire;

/**
 * Runs goals, each on a thread of its own. Every method may block, and {@link CallContext#current()} works in each.
 *
 * @param <G> the goal
 * @param <F> the feedback
 * @param <R> the result
 */
@FunctionalInterface
public interface ActionHandler<G, F, R> {
    /**
     * Runs an accepted goal. Returning succeeds, and returning once {@link GoalContext#isCancelRequested()} holds ends
     * the goal as canceled; the result may then be null. Throwing aborts it.
     */
    R execute(GoalContext<G, F> goal) throws Exception;

    /** Decides whether to run a goal. An exception fails the client's {@code sendGoal}. The default accepts. */
    default boolean acceptGoal(G goal) {
        return true;
    }

    /** Decides whether a client may cancel, while {@link #execute} runs. An exception refuses. The default accepts. */
    default boolean acceptCancel(GoalContext<G, F> goal) {
        return true;
    }
}
