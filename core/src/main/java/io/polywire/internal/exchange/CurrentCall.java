package io.polywire.internal.exchange;

import io.polywire.CallContext;
import org.jspecify.annotations.Nullable;

/** Knows which request the handler on this thread is working on. */
public final class CurrentCall {
    private static final ThreadLocal<@Nullable Incoming> CURRENT = new ThreadLocal<>();

    private CurrentCall() {}

    public static @Nullable CallContext context() {
        Incoming call = CURRENT.get();
        return call == null ? null : call.context();
    }

    static @Nullable Incoming get() {
        return CURRENT.get();
    }

    static void set(@Nullable Incoming call) {
        CURRENT.set(call);
    }
}
