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
    static final Duration TICK = Duration.ofMillis(50);

    private static final long STALL_NANOS = TimeUnit.MILLISECONDS.toNanos(500);
    private static final long POLL_NANOS = TimeUnit.MILLISECONDS.toNanos(1);

    private final Scheduler scheduler;
    private final Set<Connection> open = ConcurrentHashMap.newKeySet();

    // Guarded by this.
    private Scheduler.@Nullable Timer timer;
    private boolean closed;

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
            timer = scheduler.every(TICK, this::tick);
        }
        return true;
    }

    synchronized void remove(Connection connection) {
        if (open.remove(connection) && open.isEmpty() && timer != null) {
            timer.cancel();
            timer = null;
        }
    }

    private void tick() {
        long now = System.nanoTime();
        boolean stalled = now - tickedAt > STALL_NANOS;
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
