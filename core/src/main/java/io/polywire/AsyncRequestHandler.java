package io.polywire;

import java.util.concurrent.CompletionStage;

/**
 * Answers calls later, from any thread.
 *
 * @param <Q> the request
 * @param <R> the reply
 */
@FunctionalInterface
public interface AsyncRequestHandler<Q, R> {
    /**
     * Returns the reply to come. {@link CallContext#current()} describes the call until this returns, and may be kept.
     * A failed stage counts like an exception from {@link RequestHandler#handle}.
     */
    CompletionStage<R> handle(Q request) throws Exception;
}
