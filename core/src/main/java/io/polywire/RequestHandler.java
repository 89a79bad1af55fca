package io.polywire;

/**
 * Answers calls. It may block, and is called from several threads at once.
 *
 * @param <Q> the request
 * @param <R> the reply
 */
@FunctionalInterface
public interface RequestHandler<Q, R> {
    /**
     * Returns the reply. {@link CallContext#current()} describes the call.
     *
     * @throws Exception to fail the call: an {@link InterfaceException} with its code and text, any other as {@link
     *     ErrorCode#UNKNOWN} with its class and text
     */
    R handle(Q request) throws Exception;
}
