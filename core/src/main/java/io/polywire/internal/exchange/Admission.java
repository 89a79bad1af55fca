package io.polywire.internal.exchange;

import io.polywire.ErrorCode;
import io.polywire.internal.chain.InterfaceSpec;
import io.polywire.internal.statistics.Tally;
import io.polywire.internal.threads.Deadlines;
import io.polywire.spi.CoreSettings;
import io.polywire.spi.Reply;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/** Bounds one server's work: so many handlers at once, so many requests open, and the rest refused. */
final class Admission {
    private static final int MAX_OPEN = 65_536;
    private static final long MAX_QUEUED_BYTES = 64L << 20;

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
                if (running >= maxRunning) {
                    queued.add(exchange);
                    queuedBytes += exchange.request.payload().size();
                    return;
                }
                running++;
            }
        }
        if (refusal != null) {
            exchange.end(refusal);
        } else {
            executor.execute(() -> runFrom(exchange));
        }
    }

    private void runFrom(Incoming first) {
        for (Incoming exchange = first; exchange != null; exchange = next()) {
            exchange.run();
        }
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
