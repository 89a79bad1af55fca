package io.polywire.internal.action;

import io.polywire.Action;
import io.polywire.internal.chain.InterfaceSpec;
import io.polywire.internal.chain.Route;
import io.polywire.internal.codec.PayloadCodec;

/** An action's three codecs. */
record ActionCodecs<G, F, R>(PayloadCodec<G> goal, PayloadCodec<F> feedback, PayloadCodec<R> result) {
    static <G, F, R> ActionCodecs<G, F, R> of(InterfaceSpec spec, Action<G, F, R> action) {
        return new ActionCodecs<>(
                spec.codec("goal", action.goalType()),
                spec.codec("feedback", action.feedbackType()),
                spec.codec("result", action.resultType()));
    }

    ActionCodecs<G, F, R> on(Route route) {
        return new ActionCodecs<>(route.codec(goal), route.codec(feedback), route.codec(result));
    }
}
