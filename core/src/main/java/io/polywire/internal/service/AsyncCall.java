package io.polywire.internal.service;

import io.polywire.CallOptions;
import io.polywire.ErrorCode;
import io.polywire.spi.Scheduler;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;

/** A call that ends in a future. */
final class AsyncCall<Q, R> extends Call<Q, R> {
    private final ServiceClient<Q, R> owner;
    private final CompletableFuture<R> future = new CompletableFuture<>();

    AsyncCall(ServiceClient<Q, R> client, CallOptions options) {
        super(client, options);
        owner = client;
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The stage only cleans up.
    CompletableFuture<R> make(Q request) {
        start(request, ServiceCodecs::request, owner.codecs, false);
        Scheduler.Timer timer = client.spec().threads().at(deadline, this::expire);
        // Whoever ends the future first, also by cancel() or orTimeout(), ends the call.
        future.whenComplete((reply, failure) -> {
            timer.cancel();
            abort(ErrorCode.CANCELLED, "its future was cancelled");
        });
        return future;
    }

    @Override
    void complete(Supplier<R> outcome) {
        if (future.isDone()) {
            return;
        }
        client.spec().threads().dispatchTimed(owner.completions, () -> {
            try {
                future.complete(outcome.get());
            } catch (RuntimeException | Error e) {
                future.completeExceptionally(e);
            }
        });
    }
}
