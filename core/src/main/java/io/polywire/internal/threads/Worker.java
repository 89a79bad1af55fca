package io.polywire.internal.threads;

import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A pool thread. */
final class Worker extends Thread {
    private static final Logger LOG = LoggerFactory.getLogger(Worker.class);

    final WorkerPool pool;

    // Guarded by the pool.
    boolean ordinary;
    long startedTaskAt;

    /** The pool hands an idle worker its next task through this. */
    volatile @Nullable Runnable next;

    // Owned by this thread.
    @Nullable
    Reader stepping;

    @Nullable
    Reader holdingUp;

    long ticket;

    Worker(WorkerPool pool, String name) {
        super(name);
        this.pool = pool;
        setDaemon(true);
    }

    static @Nullable Worker current() {
        return Thread.currentThread() instanceof Worker worker ? worker : null;
    }

    @Override
    public void run() {
        for (Runnable task = next; task != null; task = pool.nextTask(this)) {
            runGuarded(task);
        }
    }

    /** Runs a task so that neither its failure nor an interrupt that it leaves behind reaches the next one. */
    static void runGuarded(Runnable task) {
        try {
            task.run();
        } catch (Throwable e) {
            LOG.error("A task failed", e);
        }
        Thread.interrupted();
    }
}
