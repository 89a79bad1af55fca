package io.polywire.internal.threads;

import java.util.ArrayDeque;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/** Runs tasks on another executor, one at a time and in order. */
public final class SerialExecutor implements Executor {
    private final Executor executor;

    // Guarded by this.
    private final ArrayDeque<Runnable> queue = new ArrayDeque<>(4);
    private boolean draining;

    public SerialExecutor(Executor executor) {
        this.executor = executor;
    }

    @Override
    public void execute(Runnable task) {
        synchronized (this) {
            queue.add(task);
            if (draining) {
                return;
            }
            draining = true;
        }
        executor.execute(this::drain);
    }

    /** Returns how many tasks have not started. */
    public synchronized int backlog() {
        return queue.size();
    }

    /** Waits until every task has run, and returns whether they have. */
    public synchronized boolean awaitIdle(long deadline) {
        return Deadlines.await(this, deadline, () -> !draining);
    }

    private void drain() {
        for (Runnable task = next(); task != null; task = next()) {
            Worker.runGuarded(task);
        }
    }

    private synchronized @Nullable Runnable next() {
        Runnable task = queue.poll();
        if (task == null) {
            draining = false;
            notifyAll();
        }
        return task;
    }
}
