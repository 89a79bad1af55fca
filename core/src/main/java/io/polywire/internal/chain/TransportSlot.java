package io.polywire.internal.chain;

import io.polywire.ErrorCode;
import io.polywire.InterfaceEvent;
import io.polywire.InterfaceException;
import io.polywire.ProtocolType;
import io.polywire.internal.threads.Deadlines;
import io.polywire.internal.threads.SerialExecutor;
import io.polywire.spi.Scheduler;
import io.polywire.spi.Settings;
import io.polywire.spi.Transport;
import io.polywire.spi.TransportContext;
import io.polywire.spi.TransportProvider;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The life of one transport in one factory: created at first need, started, and restarted whenever it is lost. */
final class TransportSlot implements TransportContext {
    private static final Duration FIRST_RETRY = Duration.ofMillis(100);
    private static final Duration LONGEST_RETRY = Duration.ofMillis(500);
    private static final Duration RETRY_AFTER_REFUSAL = Duration.ofSeconds(1);
    private static final Duration CLOSE_PATIENCE = Duration.ofSeconds(10);

    /** One unbroken stretch of being up. Compared by identity. */
    static final class Uptime {
        final Transport transport;

        /** Set at the very report of a loss; interfaces are unbound only later. */
        volatile boolean lost;

        Uptime(Transport transport) {
            this.transport = transport;
        }
    }

    /**
     * The state at one moment.
     *
     * @param uptime null unless the transport is up
     * @param reason why it is not
     * @param hopeful whether it may come up without the user's help
     * @param settled whether its first attempt is over
     */
    record State(@Nullable Uptime uptime, String reason, boolean hopeful, boolean settled) {}

    private final TransportProvider provider;
    private final Owner owner;
    private final Settings settings;
    private final Consumer<TransportSlot> onChange;
    private final SerialExecutor lifecycle;
    private volatile State state = new State(null, "still starting", true, false);

    // Guarded by this.
    private boolean wanted;
    private long wantedAt;
    private boolean closed;
    private @Nullable Thread starting;
    private @Nullable String lostWhileStarting;

    // Owned by the lifecycle executor.
    private @Nullable Transport transport;
    private Duration retry = FIRST_RETRY;
    private @Nullable ErrorCode reported;

    /** The callback runs on the lifecycle executor after each change of state, and binds or unbinds the interfaces. */
    TransportSlot(TransportProvider provider, Owner owner, Settings settings, Consumer<TransportSlot> onChange) {
        this.provider = provider;
        this.owner = owner;
        this.settings = settings;
        this.onChange = onChange;
        this.lifecycle = new SerialExecutor(owner.threads()::dedicate);
    }

    ProtocolType protocol() {
        return provider.protocol();
    }

    State state() {
        return state;
    }

    /** Says why the transport stays out of the default chain, if it does. */
    Optional<String> whyNotByDefault() {
        try {
            return provider.whyNotByDefault(settings);
        } catch (RuntimeException | LinkageError e) {
            return Optional.of(explain(e));
        }
    }

    /** Starts the transport in the background, unless that has been done. Returns when it was first asked to. */
    synchronized long want() {
        if (!wanted) {
            wanted = true;
            wantedAt = System.nanoTime();
            lifecycle.execute(this::attempt);
        }
        return wantedAt;
    }

    private void attempt() {
        synchronized (this) {
            if (closed) {
                return;
            }
            starting = Thread.currentThread();
            lostWhileStarting = null;
        }
        Throwable failure = null;
        try {
            if (transport == null) {
                transport = provider.create(this);
            }
            transport.start();
        } catch (RuntimeException | LinkageError | ServiceConfigurationError e) {
            failure = e;
        }
        synchronized (this) {
            starting = null;
            Thread.interrupted();
            if (closed) {
                return;
            }
            if (failure == null && lostWhileStarting != null) {
                failure = new InterfaceException(ErrorCode.UNAVAILABLE, lostWhileStarting);
            }
            if (failure == null) {
                cameUp();
            } else {
                failed(failure);
            }
        }
        onChange.accept(this);
    }

    private void cameUp() {
        state = new State(new Uptime(Objects.requireNonNull(transport)), "", true, true);
        retry = FIRST_RETRY;
        if (reported != null) {
            reported = null;
            owner.events()
                    .emit(InterfaceEvent.Kind.TRANSPORT_BACK, protocol(), "The transport " + protocol() + " is back");
        }
    }

    private void failed(Throwable failure) {
        ErrorCode code = failure instanceof InterfaceException known ? known.code() : ErrorCode.INTERNAL;
        boolean hopeful = transport != null && code == ErrorCode.UNAVAILABLE;
        state = new State(null, explain(failure), hopeful, true);
        if (code != reported) {
            reported = code;
            owner.events()
                    .emit(
                            InterfaceEvent.Kind.TRANSPORT_LOST,
                            protocol(),
                            "The transport " + protocol() + " cannot be used: " + state.reason());
        }
        if (transport != null) {
            retryLater(hopeful ? retry : RETRY_AFTER_REFUSAL);
            retry = Collections.min(List.of(retry.multipliedBy(2), LONGEST_RETRY));
        }
    }

    private void retryLater(Duration delay) {
        owner.threads().after(delay, () -> lifecycle.execute(this::attempt));
    }

    static String explain(Throwable failure) {
        if (failure instanceof InterfaceException known) {
            return known.getMessage();
        }
        String cause = failure.getCause() == null ? "" : ", caused by " + failure.getCause();
        return (failure instanceof LinkageError ? "a library that it needs is missing or broken: " : "")
                + failure
                + cause;
    }

    @Override
    public synchronized void lost(String reason) {
        Uptime uptime = state.uptime();
        if (starting != null) {
            lostWhileStarting = reason;
        } else if (!closed && uptime != null) {
            uptime.lost = true;
            state = new State(null, reason, true, true);
            lifecycle.execute(() -> {
                reported = ErrorCode.UNAVAILABLE;
                owner.events()
                        .emit(
                                InterfaceEvent.Kind.TRANSPORT_LOST,
                                protocol(),
                                "The transport " + protocol() + " was lost: " + reason);
                onChange.accept(this);
                retryLater(FIRST_RETRY);
            });
        }
    }

    /** Starts to unbind the interfaces and close the transport. */
    synchronized void close() {
        if (closed) {
            return;
        }
        closed = true;
        state = new State(null, "closed", false, true);
        if (starting != null) {
            starting.interrupt();
        }
        if (wanted) {
            lifecycle.execute(() -> {
                onChange.accept(this);
                if (transport != null) {
                    transport.close();
                }
            });
        }
        wanted = true;
    }

    void awaitClosed() {
        lifecycle.awaitIdle(Deadlines.after(CLOSE_PATIENCE));
    }

    @Override
    public String moduleName() {
        return owner.name();
    }

    @Override
    public String moduleId() {
        return owner.id();
    }

    @Override
    public String instanceId() {
        return owner.instanceId();
    }

    @Override
    public Settings settings() {
        return settings;
    }

    @Override
    public Scheduler scheduler() {
        return owner.threads();
    }
}
