package io.polywire.internal.exchange;

import io.polywire.CallContext;
import io.polywire.CallOptions;
import io.polywire.ErrorCode;
import io.polywire.InterfaceException;
import io.polywire.ProtocolType;
import io.polywire.internal.chain.InterfaceSpec;
import io.polywire.internal.codec.PayloadCodec;
import io.polywire.internal.threads.Deadlines;
import io.polywire.spi.Caller;
import io.polywire.spi.Exchange;
import io.polywire.spi.Payload;
import io.polywire.spi.Reply;
import io.polywire.spi.ReplySink;
import io.polywire.spi.Request;
import io.polywire.spi.Scheduler;
import io.polywire.spi.Signal;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A call or a goal on the server's side. Its handler starts at most once, and it ends exactly once. */
public abstract class Incoming extends OpenSet.Member implements Exchange {
    private static final Logger LOG = LoggerFactory.getLogger(Incoming.class);

    protected final InterfaceSpec spec;
    protected final Request request;
    protected final Caller caller;
    private final Admission admission;
    private final ProtocolType protocol;
    private final ReplySink replies;

    // Guarded by this, which also keeps the replies in order.
    private @Nullable Thread thread;
    private boolean started;
    private boolean ended;
    private boolean abandoned;
    private List<Runnable> cancelActions = List.of();
    private Scheduler.@Nullable Timer deadlineTimer;
    private @Nullable CallContext context;
    private volatile boolean cancelled;
    private volatile @Nullable Interception interception;

    /**
     * A request as a transport handed it over.
     *
     * @param protocol the transport
     * @param request what was asked
     * @param caller who asked
     * @param replies where the answers go
     */
    public record Arrival(ProtocolType protocol, Request request, Caller caller, ReplySink replies) {}

    protected Incoming(ExchangeServer server, Arrival arrival) {
        this.spec = server.spec();
        this.admission = server.admission;
        this.protocol = arrival.protocol();
        this.request = arrival.request();
        this.caller = arrival.caller();
        this.replies = arrival.replies();
    }

    /** Runs the handler, and ends the exchange or arranges for that. It is given the time, which is dear to read. */
    protected abstract void work(long now) throws Exception;

    /** Returns the end that a handler's exception stands for. */
    protected Reply failure(Throwable thrown) {
        return failure(thrown, Reply.Kind.ERROR, ErrorCode.UNKNOWN);
    }

    protected final Reply failure(Throwable thrown, Reply.Kind kind, ErrorCode otherwise) {
        Throwable cause = (thrown instanceof CompletionException || thrown instanceof ExecutionException)
                        && thrown.getCause() != null
                ? thrown.getCause()
                : thrown;
        if (cause instanceof InterfaceException chosen) {
            return new Reply(kind, null, chosen.code(), chosen.getMessage());
        }
        LOG.debug("The handler of {} threw", spec.name(), cause);
        return new Reply(kind, null, otherwise, cause.toString());
    }

    /** Returns the end for work that its server's close cuts short. */
    protected Reply cutShort() {
        return Reply.lost("it closed while the handler ran");
    }

    /** Hears that the server has been closing for a while. */
    protected void hurry() {}

    /** Returns the deadline on {@link System#nanoTime()}, or {@link Request#NO_DEADLINE}. */
    protected long deadline() {
        return request.deadline();
    }

    /** Returns whether the handler should not start yet, since small requests can have large replies. */
    final boolean waitsForCaller() {
        return replies.isCongested() && isHeard();
    }

    final void run() {
        synchronized (this) {
            if (ended) {
                return;
            }
            started = true;
            thread = Thread.currentThread();
        }
        CurrentCall.set(this);
        try {
            long now = System.nanoTime();
            if (request.deadline() == Request.NO_DEADLINE || request.deadline() - now > 0) {
                if (!spec.interceptors().isEmpty()) {
                    intercept();
                }
                work(now);
            } else {
                end(Reply.error(
                        ErrorCode.DEADLINE_EXCEEDED,
                        "The deadline passed before the handler of " + spec.name() + " could start"));
            }
        } catch (Throwable e) {
            end(failure(e));
        } finally {
            Interception intercepted = interception;
            if (intercepted != null) {
                intercepted.returned();
            }
            CurrentCall.set(null);
            leave();
        }
    }

    private void intercept() {
        Interception started = new Interception(spec, request.metadata(), CallOptions.defaults(), spec.threads());
        synchronized (this) {
            if (ended) {
                throw new InterfaceException(ErrorCode.UNAVAILABLE, "the server closed");
            }
            interception = started;
        }
        started.begin();
    }

    private void leave() {
        boolean done;
        synchronized (this) {
            thread = null;
            done = ended || abandoned;
        }
        Thread.interrupted();
        if (done) {
            admission.forget(this);
        }
    }

    /** Runs other user code than the main handler as part of this request. */
    protected final boolean within(BooleanSupplier callback) {
        CurrentCall.set(this);
        try {
            return callback.getAsBoolean();
        } finally {
            CurrentCall.set(null);
        }
    }

    /** Decodes the request, and reports one that does not fit. */
    protected final <T> T decode(PayloadCodec<T> codec) {
        try {
            return codec.decode(request.payload());
        } catch (InterfaceException e) {
            spec.events().misfit(protocol, e.getMessage());
            throw e;
        }
    }

    /** Encodes a payload for the caller. It may be lent, so it has to be sent before user code has the thread back. */
    protected final <T> Payload encode(PayloadCodec<T> codec, @Nullable T value) {
        try {
            Payload payload = replies.borrows() ? codec.lend(value) : codec.encode(value);
            codec.checkFits(payload, caller.maxMessageSize());
            return payload;
        } catch (InterfaceException e) {
            // The caller's argument was fine: the fault is on this side.
            throw e.code() == ErrorCode.INVALID_ARGUMENT
                    ? new InterfaceException(ErrorCode.INTERNAL, e.getMessage(), e.getCause())
                    : e;
        }
    }

    /** Returns whether the caller still listens. */
    protected final synchronized boolean isHeard() {
        return !ended && !abandoned;
    }

    /** Sends progress, unless the exchange is over. */
    protected final synchronized void progress(Reply reply) {
        if (isHeard()) {
            replies.accept(reply);
        }
    }

    /** Sends the end, unless there was one. */
    protected final void end(Reply reply) {
        boolean idle;
        synchronized (this) {
            if (ended) {
                return;
            }
            ended = true;
            stopWatching();
            if (reply.code() != null) {
                spec.ledger().on(protocol).error();
            }
            idle = thread == null;
            if (!abandoned) {
                replies.accept(reply);
            }
        }
        Interception intercepted = interception;
        if (intercepted != null) {
            intercepted.answered(reply);
        }
        if (idle) {
            admission.forget(this);
        }
    }

    @Override
    public void signal(Signal signal) {
        if (signal.kind() == Signal.Kind.ABANDON) {
            abandon(true);
        }
    }

    /** Takes note that the caller has gone. A request that has not started never will. */
    protected final void abandon(boolean cancel) {
        boolean idle;
        synchronized (this) {
            abandoned = true;
            if (cancel) {
                cancel();
            }
            ended |= !started;
            idle = thread == null;
        }
        if (idle) {
            admission.forget(this);
        }
    }

    /** Marks the work as no longer wanted. */
    protected final synchronized void cancel() {
        if (!ended) {
            cancelled = true;
            cancelActions.forEach(this::runCancelAction);
            stopWatching();
        }
    }

    /** Ends the exchange now, because its server is closing. */
    final synchronized void abort() {
        cancel();
        end(started ? cutShort() : Reply.notDelivered("the server closed"));
        if (thread != null) {
            thread.interrupt();
        }
    }

    private void stopWatching() {
        cancelActions = List.of();
        if (deadlineTimer != null) {
            deadlineTimer.cancel();
        }
    }

    private void runCancelAction(Runnable action) {
        spec.threads().execute(() -> {
            try {
                action.run();
            } catch (Throwable e) {
                spec.events().callbackFailed(e);
            }
        });
    }

    final synchronized void onCancel(Runnable action) {
        Objects.requireNonNull(action, "action");
        if (cancelled) {
            runCancelAction(action);
        } else if (!ended) {
            cancelActions =
                    Stream.concat(cancelActions.stream(), Stream.of(action)).toList();
            if (deadlineTimer == null && deadline() != Request.NO_DEADLINE) {
                deadlineTimer = spec.threads().at(deadline(), this::cancelIfExpired);
            }
        }
    }

    private void cancelIfExpired() {
        if (isCancelled()) {
            cancel();
        }
    }

    public final boolean isCancelled() {
        long deadline = deadline();
        return cancelled || (deadline != Request.NO_DEADLINE && Deadlines.remaining(deadline) <= 0);
    }

    final synchronized CallContext context() {
        if (context == null) {
            context = new HandlerContext(this);
        }
        return context;
    }

    public final String name() {
        return spec.name();
    }

    public final ProtocolType protocol() {
        return protocol;
    }

    final Map<String, String> metadata() {
        Interception intercepted = interception;
        return intercepted != null ? intercepted.metadata() : Collections.unmodifiableMap(request.metadata());
    }
}
