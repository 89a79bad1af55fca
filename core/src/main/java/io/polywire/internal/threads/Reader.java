package io.polywire.internal.threads;

import io.polywire.spi.Scheduler;
import java.util.ArrayDeque;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Runs a transport's read loop, and between its steps the callbacks that those gave rise to. When a callback blocks,
 * its thread keeps the callback and loses the loop to another thread.
 */
final class Reader implements Runnable {
    private record Job(Workload workload, Runnable task) {}

    private final Scheduler.ReadLoop loop;
    private final Threads threads;
    private final Watchdog watchdog;

    /** Odd while a callback runs. Whoever moves it on from an odd value decides who has the loop. */
    private final AtomicLong ticket = new AtomicLong();

    // Owned by the thread that has the loop; the ticket orders the hand-over.
    private final ArrayDeque<Job> deferred = new ArrayDeque<>();
    private @Nullable Workload running;

    // Owned by the watchdog.
    private long lastSeen;

    Reader(Scheduler.ReadLoop loop, Threads threads, Watchdog watchdog) {
        this.loop = loop;
        this.threads = threads;
        this.watchdog = watchdog;
    }

    void defer(Workload workload, Runnable task) {
        deferred.add(new Job(workload, task));
    }

    @Override
    public void run() {
        Worker worker = Objects.requireNonNull(Worker.current());
        passDeferredToPool();
        while (step(worker)) {
            if (!runDeferred(worker)) {
                return;
            }
        }
    }

    private boolean step(Worker worker) {
        boolean more = false;
        worker.stepping = this;
        try {
            more = loop.step();
            return more;
        } finally {
            worker.stepping = null;
            if (!more) {
                watchdog.forget(this);
                passDeferredToPool();
            }
        }
    }

    /** Returns whether this thread still has the loop. */
    private boolean runDeferred(Worker worker) {
        for (Job job = deferred.poll(); job != null; job = deferred.poll()) {
            running = job.workload();
            long held = ticket.incrementAndGet();
            watchdog.wake();
            worker.holdingUp = this;
            worker.ticket = held;
            Worker.runGuarded(job.task());
            worker.holdingUp = null;
            if (!ticket.compareAndSet(held, held + 1)) {
                return false;
            }
        }
        return true;
    }

    private void passDeferredToPool() {
        for (Job job = deferred.poll(); job != null; job = deferred.poll()) {
            threads.execute(job.task());
        }
    }

    /** Gives the loop to another thread, if the callback with this ticket still runs. */
    void takeFrom(long held) {
        if (ticket.compareAndSet(held, held + 1)) {
            Objects.requireNonNull(running).heldUpItsReader();
            threads.dedicate(this);
        }
    }

    /** Takes the loop from a callback that has run since the last check. Returns whether any callback has run since. */
    boolean check() {
        long now = ticket.get();
        boolean inCallback = (now & 1) == 1;
        boolean moved = now != lastSeen;
        lastSeen = now;
        if (inCallback && !moved) {
            takeFrom(now);
        }
        return inCallback || moved;
    }
}
