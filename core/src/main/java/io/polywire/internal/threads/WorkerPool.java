package io.polywire.internal.threads;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Runs tasks that may block. It starts as many threads as there are cores, and more only while those are blocked or
 * stuck, so a burst over a thousand interfaces does not cost a thousand threads.
 */
final class WorkerPool {
    private static final Duration QUEUE_PATIENCE = Duration.ofSeconds(2);
    private static final long IDLE_NANOS = TimeUnit.SECONDS.toNanos(10);
    /** A thread blocked in native code looks runnable, so a task that has run this long counts as blocked too. */
    private static final long STUCK_NANOS = TimeUnit.MILLISECONDS.toNanos(10);

    /** Loading classes also blocks on monitors and files, but rarely for this long. */
    private static final long LOADING_NANOS = TimeUnit.MILLISECONDS.toNanos(100);

    private final String name;
    private final int parallelism = Math.max(2, Runtime.getRuntime().availableProcessors());

    // Guarded by this.
    private final Set<Worker> workers = new HashSet<>();
    private final ArrayDeque<Worker> idle = new ArrayDeque<>();
    private final ArrayDeque<Runnable> queue = new ArrayDeque<>();
    private int runningOrdinary;
    private int started;
    private volatile boolean closed;

    WorkerPool(String name) {
        this.name = name;
    }

    /** Runs a task soon. Returns false if it had to be queued, so that {@link #relieve()} is due. */
    synchronized boolean execute(Runnable task) {
        if (closed) {
            return true;
        }
        if (idle.isEmpty() && runningOrdinary >= parallelism) {
            queue.add(task);
            return false;
        }
        assign(task, true);
        return true;
    }

    /** Runs a task that is known to keep its thread for long. */
    synchronized void dedicate(Runnable task) {
        if (!closed) {
            assign(task, false);
        }
    }

    /** Adds threads if tasks wait behind blocked ones. Returns whether any still wait. */
    synchronized boolean relieve() {
        if (queue.isEmpty()) {
            notifyAll();
            return false;
        }
        long now = System.nanoTime();
        int blocked = 0;
        int moving = 0;
        List<Worker> stuck = new ArrayList<>();
        for (Worker worker : workers) {
            if (worker.ordinary && now - worker.startedTaskAt > Watchdog.TICK_NANOS / 4 && isWaiting(worker)) {
                blocked++;
            } else if (worker.ordinary && now - worker.startedTaskAt < STUCK_NANOS) {
                moving++;
            } else if (worker.ordinary) {
                stuck.add(worker);
            }
        }
        int wanted = moving < parallelism ? Math.max(1, blocked + (areBlocked(stuck, now) ? stuck.size() : 0)) : 0;
        for (int i = 0; i < wanted && !queue.isEmpty(); i++) {
            assign(queue.remove(), true);
        }
        return !queue.isEmpty();
    }

    /** Tells threads on a monitor or in I/O from those short of a core. A stack is dear, so the oldest speaks for all. */
    private static boolean areBlocked(List<Worker> stuck, long now) {
        return stuck.stream()
                .max(Comparator.comparingLong(worker -> now - worker.startedTaskAt))
                .filter(oldest -> now - oldest.startedTaskAt > LOADING_NANOS)
                .filter(oldest -> oldest.getState() == Thread.State.BLOCKED
                        || Stream.of(oldest.getStackTrace()).limit(1).anyMatch(StackTraceElement::isNativeMethod))
                .isPresent();
    }

    private static boolean isWaiting(Worker worker) {
        Thread.State state = worker.getState();
        return worker.next == null && (state == Thread.State.WAITING || state == Thread.State.TIMED_WAITING);
    }

    private void assign(Runnable task, boolean ordinary) {
        Worker waiting = idle.pollLast();
        Worker worker = waiting != null ? waiting : new Worker(this, name + "-" + ++started);
        begin(worker, ordinary);
        if (waiting != null) {
            worker.next = task;
            LockSupport.unpark(worker);
        } else {
            worker.next = () -> {
                worker.next = null;
                task.run();
            };
            worker.start();
            workers.add(worker);
        }
    }

    private void begin(Worker worker, boolean ordinary) {
        worker.ordinary = ordinary;
        worker.startedTaskAt = System.nanoTime();
        runningOrdinary += ordinary ? 1 : 0;
    }

    /** Returns the worker's next task, or null if it should end. */
    @Nullable
    Runnable nextTask(Worker worker) {
        synchronized (this) {
            runningOrdinary -= worker.ordinary ? 1 : 0;
            worker.ordinary = false;
            Runnable queued = queue.poll();
            if (queued != null) {
                begin(worker, true);
                return queued;
            }
            idle.add(worker);
        }
        long deadline = System.nanoTime() + IDLE_NANOS;
        while (worker.next == null && !closed && Deadlines.remaining(deadline) > 0) {
            LockSupport.parkNanos(this, Deadlines.remaining(deadline));
            Thread.interrupted();
        }
        synchronized (this) {
            Runnable task = worker.next;
            worker.next = null;
            if (task == null) {
                idle.remove(worker);
                workers.remove(worker);
            }
            return task;
        }
    }

    /** Takes no more tasks once the queued ones have started, and returns the threads, which end when they are done. */
    synchronized List<Thread> close() {
        Deadlines.await(this, Deadlines.after(QUEUE_PATIENCE), queue::isEmpty);
        closed = true;
        idle.forEach(LockSupport::unpark);
        return List.copyOf(workers);
    }
}
