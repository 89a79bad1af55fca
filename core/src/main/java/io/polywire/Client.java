package io.polywire;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;

/**
 * Calls a service. A handler runs at most once per call. A call with no server waits for one until its deadline. A call
 * made inside a handler also ends at that handler's deadline.
 *
 * @param <Q> the request
 * @param <R> the reply
 */
public interface Client<Q, R> extends InterfaceHandle {
    /**
     * Calls and waits for the reply, within the client's timeout. An interrupt cancels this call alone, with {@link
     * ErrorCode#CANCELLED}, and the thread stays interrupted.
     *
     * @throws InterfaceException with the reason, and with how far the call got
     */
    default R call(Q request) {
        return call(request, CallOptions.defaults());
    }

    /** Like {@link #call(Object)}, with its own time limit. */
    default R call(Q request, Duration timeout) {
        return call(request, CallOptions.defaults().withTimeout(timeout));
    }

    /** Like {@link #call(Object)}, with its own time limit or metadata. */
    R call(Q request, CallOptions options);

    /**
     * Starts a call, and blocks only if an interceptor does. Every failure is an {@link InterfaceException} in the
     * future. Cancelling the future tells the server. Stages that depend on the future may block.
     */
    default CompletableFuture<R> callAsync(Q request) {
        return callAsync(request, CallOptions.defaults());
    }

    /** Like {@link #callAsync(Object)}, with its own time limit. */
    default CompletableFuture<R> callAsync(Q request, Duration timeout) {
        return callAsync(request, CallOptions.defaults().withTimeout(timeout));
    }

    /** Like {@link #callAsync(Object)}, with its own time limit or metadata. */
    CompletableFuture<R> callAsync(Q request, CallOptions options);

    /**
     * Waits until a server is reachable.
     *
     * @return false if the time ran out, the client was closed or the thread was interrupted first
     */
    boolean awaitReady(Duration timeout);
}
