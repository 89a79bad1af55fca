package io.polywire.internal.exchange;

import io.polywire.CallOptions;
import io.polywire.Delivery;
import io.polywire.ErrorCode;
import io.polywire.InterceptedCall;
import io.polywire.InterfaceException;
import io.polywire.InterfaceType;
import io.polywire.internal.chain.InterfaceSpec;
import io.polywire.spi.Reply;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One call or goal on its way through the interceptors. It exists only where there are some. */
public final class Interception implements InterceptedCall {
    private final InterfaceSpec spec;

    /** Runs the actions for an end that comes after the return. */
    private final Executor late;

    private final Thread thread = Thread.currentThread();
    private volatile Map<String, String> metadata;

    // Written by the thread that intercepts, before it sets returned.
    private final Deque<Runnable> returnActions = new ArrayDeque<>(2);
    private final Deque<Consumer<Optional<InterfaceException>>> endActions = new ArrayDeque<>(2);
    private CallOptions added;
    private boolean intercepting;

    /** Not this object, which interceptors have. */
    private final Object lock = new Object();

    // Guarded by the lock.
    private boolean returned;
    private boolean ended;
    private @Nullable InterfaceException failure;

    Interception(InterfaceSpec spec, Map<String, String> metadata, CallOptions options, Executor late) {
        this.spec = spec;
        this.metadata = Collections.unmodifiableMap(metadata);
        this.added = options;
        this.late = late;
    }

    /** Runs the interceptors, and returns the options with their metadata. */
    CallOptions begin() {
        intercepting = true;
        try {
            spec.interceptors().forEach(interceptor -> interceptor.intercept(this));
            return added;
        } catch (InterfaceException refusal) {
            throw refusal;
        } catch (RuntimeException e) {
            throw new InterfaceException(ErrorCode.UNKNOWN, "An interceptor of the " + spec + " threw " + e, e);
        } finally {
            intercepting = false;
        }
    }

    /** Hears that the thread that intercepted is done with the call. */
    void returned() {
        returnActions.forEach(this::guarded);
        boolean due;
        synchronized (lock) {
            returned = true;
            due = ended;
        }
        if (due) {
            runEndActions();
        }
    }

    /** Hears of the end, with what the caller's method or future failed with, if it did. */
    public void ended(@Nullable Throwable thrown) {
        boolean due;
        synchronized (lock) {
            due = returned && !ended;
            if (!ended) {
                ended = true;
                failure = thrown == null ? null : asFailure(thrown);
            }
        }
        if (due) {
            late.execute(this::runEndActions);
        }
    }

    /** Hears of the end on a server. */
    void answered(Reply reply) {
        ErrorCode code = switch (reply.kind()) {
            case OK -> null;
            case REJECTED -> ErrorCode.FAILED_PRECONDITION;
            case CANCELED -> ErrorCode.CANCELLED;
            default -> Objects.requireNonNullElse(reply.code(), ErrorCode.ABORTED);
        };
        if (code == null) {
            ended(null);
        } else {
            String message = reply.code() != null
                    ? reply.message()
                    : "The goal for " + name() + " was " + reply.kind().name().toLowerCase(Locale.ROOT);
            ended(new InterfaceException(code, Delivery.ANSWERED, message));
        }
    }

    /** A future fails with something else only if its holder cancelled it or gave it a time limit. */
    private InterfaceException asFailure(Throwable thrown) {
        return thrown instanceof InterfaceException known
                ? known
                : new InterfaceException(
                        ErrorCode.CANCELLED,
                        Delivery.UNKNOWN,
                        "The caller of " + name() + " gave up: " + thrown,
                        thrown);
    }

    private void runEndActions() {
        Optional<InterfaceException> outcome;
        synchronized (lock) {
            outcome = Optional.ofNullable(failure);
        }
        endActions.forEach(action -> guarded(() -> action.accept(outcome)));
    }

    private void guarded(Runnable action) {
        try {
            action.run();
        } catch (Throwable e) {
            spec.events().callbackFailed(e);
        }
    }

    @Override
    public String name() {
        return spec.name();
    }

    @Override
    public InterfaceType type() {
        return spec.type();
    }

    @Override
    public Map<String, String> metadata() {
        return metadata;
    }

    @Override
    public void putMetadata(String key, String value) {
        checkIntercepting();
        added = added.withMetadata(key, value);
        Map<String, String> all = new LinkedHashMap<>(metadata);
        all.putAll(added.metadata());
        metadata = Collections.unmodifiableMap(all);
    }

    @Override
    public void onReturn(Runnable action) {
        checkIntercepting();
        returnActions.addFirst(action);
    }

    @Override
    public void onEnd(Consumer<Optional<InterfaceException>> action) {
        checkIntercepting();
        endActions.addFirst(action);
    }

    private void checkIntercepting() {
        if (Thread.currentThread() != thread || !intercepting) {
            throw new IllegalStateException("An intercepted call can be changed only during intercept()");
        }
    }
}
