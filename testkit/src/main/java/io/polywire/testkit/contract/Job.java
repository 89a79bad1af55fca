package io.polywire.testkit.contract;

import io.polywire.testkit.Wait;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;

/** Work on a thread of its own, which a case can interrupt and wait for. */
final class Job<T> {
    private final FutureTask<T> task;
    private final Thread thread;

    Job(String name, Callable<T> work) {
        task = new FutureTask<>(work);
        thread = Schedule.daemon(name, task);
    }

    void interrupt() {
        thread.interrupt();
    }

    boolean isDone() {
        return task.isDone();
    }

    /** Waits for the work, and returns or throws what it did. */
    T result() {
        return Wait.result(task);
    }
}
