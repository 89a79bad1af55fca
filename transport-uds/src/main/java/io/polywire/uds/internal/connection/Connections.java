package io.polywire.uds.internal.connection;

import io.polywire.spi.Scheduler;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** All open connections of one transport, and the one timer that serves them. */
public final class Connections {
    /** Waking up costs an idle process most of its CPU time, so the timer is only as quick as some heartbeat needs. */
    private static final long SLOWEST_TICK_NANOS = TimeUnit.MILLISECONDS.toNanos(250);

    private static final long QUICKEST_TICK_NANOS = TimeUnit.MILLISECONDS.toNanos(10);

    private static final long STALL_NANOS = TimeUnit.MILLISECONDS.toNanos(450);
    private static final long POLL_NANOS = TimeUnit.MILLISECONDS.toNanos(1);

    private final Scheduler scheduler;
    private final Set<Connection> open = ConcurrentHashMap.newKeySet();

    // Guarded by this.
    private Scheduler.@Nullable Timer timer;
    private boolean closed;
    private volatile long tickNanos = SLOWEST_TICK_NANOS;

    private volatile long tickedAt;

    public Connections(Scheduler scheduler) {
        this.scheduler = scheduler;
    }

    synchronized boolean add(Connection connection) {
        if (closed) {
            return false;
        }
        open.add(connection);
        if (timer == null) {
            tickedAt = System.nanoTime();
            tickNanos = SLOWEST_TICK_NANOS;
            timer = scheduler.every(Duration.ofNanos(tickNanos), this::tick);
        }
        return true;
    }

    /** Makes the timer at least this quick, until no connection is left. */
    synchronized void tickEvery(long nanos) {
        long wanted = Math.max(nanos, QUICKEST_TICK_NANOS);
        if (timer != null && wanted < tickNanos) {
            timer.cancel();
            tickNanos = wanted;
            timer = scheduler.every(Duration.ofNanos(wanted), this::tick);
        }
    }

    synchronized void remove(Connection connection) {
        if (open.remove(connection) && open.isEmpty() && timer != null) {
            timer.cancel();
            timer = null;
        }
    }

    private void tick() {
        long now = System.nanoTime();
        boolean stalled = now - tickedAt > tickNanos + STALL_NANOS;
        tickedAt = now;
        open.forEach(connection -> connection.tick(now, stalled));
    }

    /** Lets the connections send what they hold, and closes them. Each of the two waits has this limit. */
    public void close(Duration patience) {
        synchronized (this) {
            closed = true;
        }
        await(patience, () -> open.stream().allMatch(connection -> connection.writer.isDrained()));
        open.forEach(connection -> connection.leave("its factory closed", connection.canLeaveCleanly()));
        await(patience, open::isEmpty);
    }

    private static void await(Duration patience, BooleanSupplier condition) {
        long deadline = System.nanoTime() + patience.toNanos();
        while (!condition.getAsBoolean() && System.nanoTime() - deadline < 0) {
            LockSupport.parkNanos(POLL_NANOS);
        }
    }
}
