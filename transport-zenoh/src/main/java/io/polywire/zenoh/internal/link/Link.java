package io.polywire.zenoh.internal.link;

import io.polywire.spi.Scheduler;
import io.polywire.spi.support.Spinner;
import io.polywire.zenoh.internal.session.Lane;
import io.polywire.zenoh.internal.wire.MalformedException;
import io.polywire.zenoh.internal.wire.NetworkMessage;
import io.polywire.zenoh.internal.wire.TransportMessage.Close;
import io.polywire.zenoh.internal.wire.WireReader;
import java.io.IOException;
import java.net.UnknownHostException;
import java.nio.channels.SelectionKey;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * An open link to one node. Any failure of it costs the link alone, and is reported by its read loop. Thread-safe.
 *
 * <p>A caller that waits for a reply may read for a moment too, which saves waking two threads.
 */
public final class Link implements Pipe {
    private static final Logger LOG = LoggerFactory.getLogger(Link.class);
    private static final int TICKS_PER_LEASE = 5;
    private static final long SHORTEST_TICK_NANOS = TimeUnit.MILLISECONDS.toNanos(10);

    private final Connection connection;
    private final Terms terms;
    private final Outbox outbox;
    private final AtomicReference<@Nullable String> failure = new AtomicReference<>();
    private final CountDownLatch ended = new CountDownLatch(1);

    /** Held while reading and delivering, never while waiting for input. */
    private final ReentrantLock reading = new ReentrantLock();

    // Guarded by reading.
    private final Unbatcher unbatcher;
    private @Nullable Receiver receiver;

    /** Written under reading. */
    private volatile long lastHeard = System.nanoTime();

    private final Spinner loopSpinner;
    private final CallerTurns callers = new CallerTurns();

    /** Belongs to the caller that has the turn. */
    private final Spinner callerSpinner;

    /** Takes over a connection whose handshake is done. It can send at once, and receives after {@link #start}. */
    public Link(Connection connection, Terms terms, Limits limits, Supplier<Spinner> spinners) {
        this.connection = connection;
        this.terms = terms;
        this.loopSpinner = spinners.get();
        this.callerSpinner = spinners.get();
        this.outbox = new Outbox(connection, terms, limits, connection::wakeUp);
        this.unbatcher = new Unbatcher(terms, limits);
    }

    /** Starts the read loop and the keep-alives. */
    public void start(Scheduler scheduler, Receiver target) {
        // zenoh-pico holds both sides to the shorter of the two leases.
        long lease = Math.min(terms.ownLease().toNanos(), terms.remoteLease().toNanos());
        Duration tick = Duration.ofNanos(Math.max(SHORTEST_TICK_NANOS, lease / TICKS_PER_LEASE));
        Scheduler.Timer keepAlives = scheduler.every(tick, outbox::tick);
        setReceiver(target);
        var first = new AtomicBoolean(true);
        scheduler.read(() -> {
            // The handshake may have read past its own last message, and of that the selector knows nothing.
            if (attempt(first.getAndSet(false) ? this::poll : this::step)) {
                return true;
            }
            keepAlives.cancel();
            setReceiver(null);
            try {
                target.closed(Objects.requireNonNull(failure.get()));
            } finally {
                ended.countDown();
            }
            return false;
        });
    }

    private void setReceiver(@Nullable Receiver next) {
        reading.lock();
        try {
            receiver = next;
        } finally {
            reading.unlock();
        }
    }

    private interface Reading {
        void run() throws IOException;
    }

    /** Returns whether the link is still open afterwards. */
    private boolean attempt(Reading work) {
        try {
            work.run();
        } catch (MalformedException e) {
            LOG.warn("Closing the Zenoh link to {}, which sent a bad batch: {}", connection, e.getMessage());
            outbox.finish(Close.INVALID);
            abort("it sent a bad batch: " + e.getMessage());
        } catch (IOException e) {
            abort(describe(e));
        } catch (RuntimeException e) {
            LOG.error("Closing the Zenoh link to {} after a fault in handling its messages", connection, e);
            abort(e.toString());
        }
        return failure.get() == null;
    }

    /** The lease is judged only right after a read has found nothing, so a pause of this process expires nobody. */
    private void step() throws IOException {
        if (outbox.hasBacklog()) {
            outbox.flush();
        }
        if (connection.buffersInput() && poll()) {
            return;
        }
        if (!callers.seen() && !outbox.hasBacklog() && loopSpinner.spin(() -> callers.seen() || poll())) {
            return;
        }
        if (!outbox.hasBacklog() && callers.napIfCallersRead()) {
            return;
        }
        long heard = lastHeard;
        long lease = terms.remoteLease().toNanos();
        int write = outbox.hasBacklog() ? SelectionKey.OP_WRITE : 0;
        connection.await(SelectionKey.OP_READ | write, heard + lease - System.nanoTime());
        boolean overdue = System.nanoTime() - heard >= lease;
        if (!poll() && overdue && heard == lastHeard) {
            outbox.finish(Close.EXPIRED);
            throw new IOException(
                    "it was silent for its lease of " + terms.remoteLease().toMillis() + " ms");
        }
    }

    /** Delivers what has arrived, and returns whether anything had. */
    private boolean poll() throws IOException {
        reading.lock();
        try {
            if (receiver == null || failure.get() != null) {
                return false;
            }
            boolean any = deliver(receiver);
            if (!any && connection.fill()) {
                any = true;
                lastHeard = System.nanoTime();
                deliver(receiver);
            }
            return any;
        } finally {
            reading.unlock();
        }
    }

    private boolean deliver(Receiver target) throws IOException {
        boolean any = false;
        for (WireReader batch = connection.nextBatch(); batch != null; batch = connection.nextBatch()) {
            unbatcher.read(batch, target);
            any = true;
        }
        return any;
    }

    /** Not with TLS, where a caller could leave input in a buffer that the sleeping loop knows nothing of. */
    @Override
    public void drive(BooleanSupplier done) {
        if (connection.buffersInput() || !callers.begin()) {
            return;
        }
        try {
            attempt(() -> callerSpinner.spin(() -> {
                callers.spinning();
                return done.getAsBoolean() || (!reading.isLocked() && poll() && done.getAsBoolean());
            }));
        } finally {
            callers.end(done.getAsBoolean());
        }
    }

    @Override
    public boolean send(Lane lane, NetworkMessage... messages) {
        if (outbox.offer(lane, messages)) {
            return true;
        }
        if (lane == Lane.CONTROL && outbox.isFull(lane)) {
            abort("it does not read what is sent to it");
        }
        return false;
    }

    @Override
    public boolean isCongested() {
        return outbox.hasBacklog() && outbox.isFull(Lane.BULK);
    }

    /** Begins an orderly close: what is queued is sent, and the other side is asked to close its end. */
    public void finish() {
        outbox.finish(Close.GENERIC);
    }

    /** Closes the link now. The first reason given is the one reported. */
    public void abort(String reason) {
        failure.compareAndSet(null, reason);
        outbox.discard();
        connection.close();
    }

    /** Waits until the receiver has been told of the close, up to a deadline on {@link System#nanoTime()}. */
    public boolean awaitEnd(long deadline) throws InterruptedException {
        return ended.await(deadline - System.nanoTime(), TimeUnit.NANOSECONDS);
    }

    /** Says what went wrong, also for the JDK's exceptions that have no text. */
    public static String describe(IOException e) {
        if (e instanceof UnknownHostException) {
            return "unknown host";
        }
        return Objects.requireNonNullElse(e.getMessage(), "the connection is closed");
    }
}
