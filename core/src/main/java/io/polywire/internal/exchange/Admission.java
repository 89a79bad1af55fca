package io.polywire.internal.exchange;

import io.polywire.ErrorCode;
import io.polywire.internal.chain.InterfaceSpec;
import io.polywire.internal.statistics.Tally;
import io.polywire.internal.threads.Deadlines;
import io.polywire.spi.CoreSettings;
import io.polywire.spi.Reply;
import io.polywire.spi.Request;
import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/** Bounds one server's work: so many handlers at once, so many requests open, and the rest refused. */
final class Admission {
    private static final int MAX_OPEN = 65_536;
    private static final long MAX_QUEUED_BYTES = 64L << 20;
    private static final Duration FIRST_PAUSE = Duration.ofMillis(5);
    private static final Duration LONGEST_PAUSE = Duration.ofMillis(160);

    private final InterfaceSpec spec;
    private final Executor executor;
    private final int maxRunning;

    // Guarded by this. An exchange may hold its own lock when it takes this one, so none is called under it.
    private final OpenSet<Incoming> open = new OpenSet<>();
    private final Set<Incoming> queued = new LinkedHashSet<>();
    private long queuedBytes;
    private int running;
    private boolean closed;
    private @Nullable Runnable onIdle;

    Admission(InterfaceSpec spec, Executor executor) {
        this.spec = spec;
        this.executor = executor;
        this.maxRunning = spec.settings().get(CoreSettings.MAX_CONCURRENT_CALLS);
    }

    void admit(Incoming exchange, Tally tally) {
        Reply refusal = null;
        synchronized (this) {
            tally.count();
            if (closed) {
                refusal = Reply.notDelivered("the server closed");
            } else if (open.size() >= MAX_OPEN || queuedBytes >= MAX_QUEUED_BYTES) {
                refusal = Reply.error(
                        ErrorCode.RESOURCE_EXHAUSTED,
                        "The " + spec + " is overloaded: " + open.size() + " requests are open and " + queuedBytes
                                + " bytes queued; the limits are " + MAX_OPEN + " and " + MAX_QUEUED_BYTES);
            } else {
                open.add(exchange);
                if (!takeTurn(exchange)) {
                    return;
                }
            }
        }
        if (refusal != null) {
            exchange.end(refusal);
        } else {
            executor.execute(() -> runFrom(exchange));
        }
    }

    /** Returns whether the exchange may run now, and queues it if not. The caller holds the lock. */
    private boolean takeTurn(Incoming exchange) {
        if (running < maxRunning) {
            running++;
            return true;
        }
        queued.add(exchange);
        queuedBytes += exchange.request.payload().size();
        return false;
    }

    private void runFrom(Incoming first) {
        for (Incoming exchange = first; exchange != null; exchange = next()) {
            if (exchange.waitsForCaller()) {
                setAside(exchange);
            } else {
                exchange.run();
            }
        }
    }

    /** Lets an exchange wait until its caller has read the earlier replies, without keeping other callers from a turn. */
    private void setAside(Incoming exchange) {
        synchronized (this) {
            queuedBytes += exchange.request.payload().size();
        }
        long giveUp = exchange.deadline() != Request.NO_DEADLINE
                ? exchange.deadline()
                : Deadlines.after(spec.settings().get(CoreSettings.STALL_TIMEOUT));
        spec.threads().after(FIRST_PAUSE, () -> lookAgain(exchange, giveUp, FIRST_PAUSE));
    }

    private void lookAgain(Incoming exchange, long giveUp, Duration waited) {
        if (exchange.waitsForCaller()) {
            if (Deadlines.remaining(giveUp) > 0) {
                Duration pause = waited.compareTo(LONGEST_PAUSE) < 0 ? waited.multipliedBy(2) : waited;
                spec.threads().after(pause, () -> lookAgain(exchange, giveUp, pause));
                return;
            }
            exchange.end(Reply.error(
                    ErrorCode.RESOURCE_EXHAUSTED,
                    "The handler of " + spec.name() + " did not start: its caller has not read the earlier replies"));
        }
        synchronized (this) {
            queuedBytes -= exchange.request.payload().size();
            if (!takeTurn(exchange)) {
                return;
            }
        }
        executor.execute(() -> runFrom(exchange));
    }

    private synchronized @Nullable Incoming next() {
        if (queued.isEmpty()) {
            running--;
            return null;
        }
        Incoming next = queued.iterator().next();
        dequeue(next);
        return next;
    }

    private void dequeue(Incoming exchange) {
        if (!queued.isEmpty() && queued.remove(exchange)) {
            queuedBytes -= exchange.request.payload().size();
        }
    }

    synchronized void forget(Incoming exchange) {
        open.remove(exchange);
        dequeue(exchange);
        if (closed) {
            notifyAll();
            if (onIdle != null && open.size() == 0) {
                spec.threads().execute(onIdle);
                onIdle = null;
            }
        }
    }

    /** Returns false if nothing is open; otherwise runs the action on the pool once that is so. */
    synchronized boolean deferUntilIdle(Runnable action) {
        onIdle = open.size() == 0 ? null : action;
        return onIdle != null;
    }

    synchronized int openCount() {
        return open.size();
    }

    synchronized void close() {
        closed = true;
    }

    /** Waits for the open exchanges, except one whose handler is the caller, and returns those that are left. */
    synchronized List<Incoming> awaitOthers(long deadline) {
        Incoming own = CurrentCall.get();
        Deadlines.await(
                this, deadline, () -> open.size() <= 1 && open.copy().stream().allMatch(exchange -> exchange == own));
        return open.copy().stream().filter(exchange -> exchange != own).toList();
    }
}
