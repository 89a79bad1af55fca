package io.polywire;

import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Predicate;

/**
 * Code for a declared interface. It names its payload types, because it is bound by name, where the compiler cannot
 * check them. The static methods take classes; for generic payloads or own codecs, use the records' constructors.
 */
public sealed interface Callback {
    /** Answers a server's calls. */
    static <Q, R> Callback handle(Class<Q> request, Class<R> response, RequestHandler<Q, R> handler) {
        return new Handle<>(PayloadType.of(request), PayloadType.of(response), handler);
    }

    /** Answers a server's calls later. */
    static <Q, R> Callback handleAsync(Class<Q> request, Class<R> response, AsyncRequestHandler<Q, R> handler) {
        return new HandleAsync<>(PayloadType.of(request), PayloadType.of(response), handler);
    }

    /** Takes a subscriber's messages. */
    static <M> Callback receive(Class<M> message, Consumer<M> consumer) {
        return new Receive<>(PayloadType.of(message), consumer);
    }

    /** Decides whether an action server runs a goal, as {@link ActionHandler#acceptGoal} does. */
    static <G> Callback acceptGoal(Class<G> goal, Predicate<G> decision) {
        return new AcceptGoal<>(PayloadType.of(goal), decision);
    }

    /** Decides whether a client may cancel, as {@link ActionHandler#acceptCancel} does. */
    static <G> Callback acceptCancel(Class<G> goal, Predicate<GoalContext<G, ?>> decision) {
        return new AcceptCancel<>(PayloadType.of(goal), decision);
    }

    /** Runs an action server's goals. If the handler takes the two decisions too, both it and they must accept. */
    static <G, F, R> Callback execute(
            Class<G> goal, Class<F> feedback, Class<R> result, ActionHandler<G, F, R> handler) {
        return new Execute<>(PayloadType.of(goal), PayloadType.of(feedback), PayloadType.of(result), handler);
    }

    /** See {@link Callback#handle}. */
    record Handle<Q, R>(PayloadType<Q> request, PayloadType<R> response, RequestHandler<Q, R> handler)
            implements Callback {
        /** Refuses a null handler. */
        public Handle {
            Objects.requireNonNull(handler, "handler");
        }
    }

    /** See {@link Callback#handleAsync}. */
    record HandleAsync<Q, R>(PayloadType<Q> request, PayloadType<R> response, AsyncRequestHandler<Q, R> handler)
            implements Callback {
        /** Refuses a null handler. */
        public HandleAsync {
            Objects.requireNonNull(handler, "handler");
        }
    }

    /** See {@link Callback#receive}. */
    record Receive<M>(PayloadType<M> message, Consumer<M> consumer) implements Callback {
        /** Refuses a null consumer. */
        public Receive {
            Objects.requireNonNull(consumer, "consumer");
        }
    }

    /** See {@link Callback#acceptGoal}. */
    record AcceptGoal<G>(PayloadType<G> goal, Predicate<G> decision) implements Callback {
        /** Refuses a null decision. */
        public AcceptGoal {
            Objects.requireNonNull(decision, "decision");
        }
    }

    /** See {@link Callback#acceptCancel}. */
    record AcceptCancel<G>(PayloadType<G> goal, Predicate<GoalContext<G, ?>> decision) implements Callback {
        /** Refuses a null decision. */
        public AcceptCancel {
            Objects.requireNonNull(decision, "decision");
        }
    }

    /** See {@link Callback#execute}. */
    record Execute<G, F, R>(
            PayloadType<G> goal, PayloadType<F> feedback, PayloadType<R> result, ActionHandler<G, F, R> handler)
            implements Callback {
        /** Refuses a null handler. */
        public Execute {
            Objects.requireNonNull(handler, "handler");
        }
    }
}
