package io.polywire.internal.threads;

import io.polywire.spi.Scheduler;
import org.jspecify.annotations.Nullable;

/**
 * A timer task that repeats on the multiples of its pause, so that tasks with like pauses share a wake-up. Beats that
 * were missed are left out.
 */
final class Repetition implements Scheduler.Timer {
    private final Threads threads;
    private final long pauseNanos;
    private final Runnable task;

    // Guarded by this.
    private Scheduler.@Nullable Timer next;
    private boolean cancelled;

    Repetition(Threads threads, long pauseNanos, Runnable task) {
        if (pauseNanos <= 0) {
            throw new IllegalArgumentException("The pause must be positive");
        }
        this.threads = threads;
        this.pauseNanos = pauseNanos;
        this.task = task;
    }

    /** Picks the first beat that is at least half a pause away. */
    synchronized void schedule() {
        if (!cancelled) {
            long latest = System.nanoTime() + pauseNanos + pauseNanos / 2;
            next = threads.at(latest - Math.floorMod(latest, pauseNanos), () -> {
                Worker.runGuarded(task);
                schedule();
            });
        }
    }

    @Override
    public synchronized void cancel() {
        cancelled = true;
        if (next != null) {
            next.cancel();
        }
    }
}
