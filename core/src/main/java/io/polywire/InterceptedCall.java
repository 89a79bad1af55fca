package io.polywire;

import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * A call or a goal, as an {@link Interceptor} sees it. It can be changed only during {@code intercept}. Actions run once
 * each, the last one added first; one that throws is reported as an event, and does not affect the call.
 */
public interface InterceptedCall {
    /** Returns the absolute name of the service or action. */
    String name();

    /** Returns which kind of client or server this is. */
    InterfaceType type();

    /** Returns the metadata, with what interceptors have added so far. */
    Map<String, String> metadata();

    /**
     * Sets an entry, in place of any with its key: on a client for the server, on a server for the handler. {@link
     * CallOptions#withMetadata} has the rules.
     */
    void putMetadata(String key, String value);

    /**
     * Runs an action on this thread when it is done with the call, which may go on without it: once the client's method,
     * or the handler, has returned or thrown. Undo thread-local state there.
     */
    void onReturn(Runnable action);

    /**
     * Runs an action when the call or goal has ended, after those of {@link #onReturn}, on any thread. It gets the error,
     * if there was one; for a goal, the one that {@link ActionClient#execute} would throw.
     */
    void onEnd(Consumer<Optional<InterfaceException>> action);
}
