package io.polywire;

/**
 * Sees each call and goal before it is sent, or before it is decoded for its handler. Give it to {@link
 * InterfaceFactory.Builder#clientInterceptor} or {@link InterfaceFactory.Builder#serverInterceptor}. Topics have no
 * interceptors, since a message carries no metadata.
 */
@FunctionalInterface
public interface Interceptor {
    /**
     * Runs on the caller's thread, or on the handler's, where {@link CallContext#current()} describes the call. It is
     * called from several threads at once, and may block.
     *
     * @throws InterfaceException to refuse the call with its code and text; any other exception refuses it as {@link
     *     ErrorCode#UNKNOWN}. Later interceptors and the handler then do not run.
     */
    void intercept(InterceptedCall call);
}
