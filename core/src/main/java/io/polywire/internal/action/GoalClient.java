package io.polywire.internal.action;

import io.polywire.Action;
import io.polywire.ActionClient;
import io.polywire.CallOptions;
import io.polywire.Delivery;
import io.polywire.ErrorCode;
import io.polywire.GoalHandle;
import io.polywire.GoalResult;
import io.polywire.InterfaceException;
import io.polywire.internal.chain.InterfaceSpec;
import io.polywire.internal.chain.Route;
import io.polywire.internal.codec.PayloadCodec;
import io.polywire.internal.exchange.ExchangeClient;
import io.polywire.internal.threads.Workload;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The client of an action. */
public final class GoalClient<G, F, R> extends ExchangeClient<ActionCodecs<G, F, R>> implements ActionClient<G, F, R> {
    final ActionCodecs<G, F, R> codecs;
    final Workload callbacks = new Workload();

    public GoalClient(InterfaceSpec spec, Action<G, F, R> action) {
        super(spec);
        codecs = ActionCodecs.of(spec, action);
    }

    @Override
    @SuppressWarnings("FutureReturnValueIgnored") // The stage only passes the end on.
    public GoalHandle<R> sendGoal(G goal, Consumer<F> feedback, CallOptions options) {
        if (spec.interceptors().isEmpty()) {
            return send(goal, feedback, options);
        }
        return intercept(
                options,
                extended -> send(goal, feedback, extended),
                (sent, interception) -> sent.result()
                        .whenComplete((end, failure) -> interception.ended(failure != null ? failure : errorOf(end))));
    }

    private GoalHandle<R> send(G goal, Consumer<F> feedback, CallOptions options) {
        return new SentGoal<>(this, options, Objects.requireNonNull(feedback, "feedback"), UUID.randomUUID())
                .send(goal);
    }

    @Override
    @SuppressWarnings("NullAway") // A goal that succeeded has a null result only if that is Void.
    public R execute(G goal, Consumer<F> feedback, CallOptions options) {
        GoalResult<R> result = await(sendGoal(goal, feedback, options).result());
        InterfaceException failure = errorOf(result);
        if (failure != null) {
            throw here(failure);
        }
        return result.value();
    }

    private @Nullable InterfaceException errorOf(GoalResult<R> result) {
        return switch (result.status()) {
            case SUCCEEDED -> null;
            case REJECTED -> ended(ErrorCode.FAILED_PRECONDITION, "rejected");
            case CANCELED -> ended(ErrorCode.CANCELLED, "canceled");
            default -> result.error().orElseGet(() -> ended(ErrorCode.ABORTED, "aborted"));
        };
    }

    private GoalResult<R> await(CompletableFuture<GoalResult<R>> result) {
        try {
            return result.get();
        } catch (ExecutionException e) {
            throw e.getCause() instanceof InterfaceException failure
                    ? here(failure)
                    : new InterfaceException(ErrorCode.INTERNAL, Delivery.UNKNOWN, e.toString(), e);
        } catch (InterruptedException e) {
            result.cancel(false);
            Thread.currentThread().interrupt();
            throw new InterfaceException(
                    ErrorCode.CANCELLED,
                    Delivery.UNKNOWN,
                    "The wait for the goal for " + name() + " was interrupted; its server is asked to cancel",
                    e);
        }
    }

    /** Gives an error that was made on another thread the stack of the one that gets it. */
    static InterfaceException here(InterfaceException failure) {
        failure.fillInStackTrace();
        return failure;
    }

    private InterfaceException ended(ErrorCode code, String how) {
        return new InterfaceException(code, Delivery.ANSWERED, "The goal for " + name() + " was " + how);
    }

    @Override
    protected ActionCodecs<G, F, R> codecsOn(Route route) {
        return codecs.on(route);
    }

    @Override
    protected PayloadCodec<?> requestCodec(ActionCodecs<G, F, R> set) {
        return set.goal();
    }
}
