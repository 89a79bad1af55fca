package io.polywire;

import java.time.Duration;
import java.util.Map;
import java.util.Optional;

/** Describes the call or goal that a handler is working on. Thread-safe, so it may be handed to other threads. */
public interface CallContext {
    /**
     * Returns the context of the handler that runs on this thread.
     *
     * @throws IllegalStateException outside a handler
     */
    static CallContext current() {
        CallContext context = io.polywire.internal.exchange.CurrentCall.context();
        if (context == null) {
            throw new IllegalStateException("CallContext.current() works only on the thread that runs a handler");
        }
        return context;
    }

    /** Returns the absolute name of the service or action. */
    String name();

    /**
     * Returns the time left until the caller's deadline, and zero once it has passed. It is empty where there is no
     * deadline: for an accepted goal, and for a foreign caller that sent none. No change of the wall clock affects it.
     */
    Optional<Duration> remaining();

    /**
     * Returns whether the work is no longer wanted: it was cancelled, its deadline passed, or its caller is gone. A goal
     * whose {@link InterfaceOptions.OrphanPolicy} is to continue stays wanted without its caller.
     */
    boolean isCancelled();

    /** Runs the action once, on another thread, if the work is cancelled before it ends; at once if it has been. */
    void onCancel(Runnable action);

    /** Returns the caller's metadata, with lower-case keys. */
    Map<String, String> metadata();

    /** Returns the transport that carried the call. */
    ProtocolType protocol();

    /** Returns who called. */
    Peer peer();
}
