package io.polywire.spi;

import java.time.Duration;
import java.util.concurrent.Executor;

/** A factory's threads and timers. They end with the factory, after its transports have closed. Thread-safe. */
public interface Scheduler extends Executor {
    /** Runs a task on a pool thread. It may block. */
    @Override
    void execute(Runnable task);

    /** Returns an executor that runs its tasks on the pool, one at a time and in order. Its queue has no bound. */
    Executor serial();

    /** Runs a task once after a delay, on the timer thread. It must not block. */
    Timer after(Duration delay, Runnable task);

    /**
     * Runs a task again and again with this pause, on the timer thread. It must not block. The first run comes after half
     * a pause to one and a half, so that tasks can share wake-ups.
     */
    Timer every(Duration pause, Runnable task);

    /**
     * Runs a read loop on a thread of its own until a step returns false.
     *
     * <p>This is the fast way to receive. Handlers and callbacks that a step gives rise to run on the same thread once
     * the step has returned, with no wake-up. If one of them blocks or runs long, another thread takes over the steps.
     * Steps never overlap, and each sees the writes of the one before.
     */
    void read(ReadLoop loop);

    /** A pending timer task. */
    interface Timer {
        /** Prevents later runs. One under way finishes. */
        void cancel();
    }

    /** The reading side of a connection. */
    @FunctionalInterface
    interface ReadLoop {
        /**
         * Waits for input, hands a bounded amount of it to core, and returns. It must not wait again after handing
         * something over. It deals with its own failures.
         *
         * @return false to end the loop
         */
        boolean step();
    }
}
