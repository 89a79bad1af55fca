package io.polywire;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Defines an action: a long task that reports feedback, can be cancelled, and ends with a result. Immutable.
 *
 * @param <G> the goal
 * @param <F> the feedback
 * @param <R> the result
 */
public final class Action<G, F, R> extends Definition {
    private final PayloadType<G> goal;
    private final PayloadType<F> feedback;
    private final PayloadType<R> result;

    private Action(
            String name,
            @Nullable String typeName,
            PayloadType<G> goal,
            PayloadType<F> feedback,
            PayloadType<R> result) {
        super(name, typeName, List.of(goal, feedback, result));
        this.goal = goal;
        this.feedback = feedback;
        this.result = result;
    }

    /** Defines an action. A bad name throws {@link InterfaceException}. */
    public static <G, F, R> Action<G, F, R> of(String name, Class<G> goal, Class<F> feedback, Class<R> result) {
        return of(name, PayloadType.of(goal), PayloadType.of(feedback), PayloadType.of(result));
    }

    /** Defines an action with generic payloads or codecs of its own. */
    public static <G, F, R> Action<G, F, R> of(
            String name, PayloadType<G> goal, PayloadType<F> feedback, PayloadType<R> result) {
        return new Action<>(name, null, goal, feedback, result);
    }

    /** Returns a copy with a type name. Ends with different type names do not match; on ROS 2 it is the ROS type. */
    public Action<G, F, R> withTypeName(String typeName) {
        return new Action<>(name(), Objects.requireNonNull(typeName, "typeName"), goal, feedback, result);
    }

    /** Returns the goal's type. */
    public PayloadType<G> goalType() {
        return goal;
    }

    /** Returns the feedback's type. */
    public PayloadType<F> feedbackType() {
        return feedback;
    }

    /** Returns the result's type. */
    public PayloadType<R> resultType() {
        return result;
    }
}
