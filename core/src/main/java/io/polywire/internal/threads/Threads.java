package io.polywire.internal.threads;

import io.polywire.spi.Scheduler;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executor;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/** All threads of one factory. Tasks that come after {@link #close()} are dropped. */
public final class Threads implements Scheduler {
    private static final Duration PATIENCE = Duration.ofMillis(500);

    private final WorkerPool pool;
    private final Watchdog watchdog;
    private final ScheduledThreadPoolExecutor timer;
    private final List<Thread> timerThreads = new CopyOnWriteArrayList<>();

    public Threads(String name) {
        pool = new WorkerPool(name);
        watchdog = new Watchdog(name + "-watchdog", pool);
        timer = new ScheduledThreadPoolExecutor(
                1,
                task -> {
                    Thread thread = new Thread(task, name + "-timer");
                    thread.setDaemon(true);
                    timerThreads.add(thread);
                    return thread;
                },
                new java.util.concurrent.ThreadPoolExecutor.DiscardPolicy());
        timer.setRemoveOnCancelPolicy(true);
        timer.setExecuteExistingDelayedTasksAfterShutdownPolicy(false);
        watchdog.start();
    }

    /** If this thread is also some connection's reader, gives the reading away now and not at the watchdog's tick. */
    public static void aboutToBlock() {
        Worker worker = Worker.current();
        if (worker != null && worker.holdingUp != null) {
            Reader reader = worker.holdingUp;
            worker.holdingUp = null;
            reader.takeFrom(worker.ticket);
        }
    }

    /** Runs user code: on this thread after its step, if it is a reader and the workload is quick; else on the pool. */
    public void dispatch(Workload workload, Runnable task) {
        Worker worker = Worker.current();
        if (worker != null && worker.stepping != null && worker.pool == pool && workload.isQuick()) {
            worker.stepping.defer(workload, task);
        } else {
            execute(task);
        }
    }

    /** Like {@link #dispatch}, for a task that does not time its callbacks itself. */
    public void dispatchTimed(Workload workload, Runnable task) {
        dispatch(workload, () -> {
            long start = System.nanoTime();
            task.run();
            workload.observe(System.nanoTime() - start);
        });
    }

    /** Starts a long task at once, on a thread of its own. */
    public void dedicate(Runnable task) {
        pool.dedicate(task);
    }

    /** Returns whether the calling thread is one of this factory's pool. */
    public boolean isOwnThread() {
        Worker worker = Worker.current();
        return worker != null && worker.pool == pool;
    }

    @Override
    public void execute(Runnable task) {
        if (!pool.execute(task)) {
            watchdog.wake();
        }
    }

    @Override
    public Executor serial() {
        return new SerialExecutor(this);
    }

    @Override
    public Timer after(Duration delay, Runnable task) {
        return at(Deadlines.after(delay), task);
    }

    /** Runs a task on the timer thread at a deadline. */
    public Timer at(long deadline, Runnable task) {
        Future<?> pending =
                timer.schedule(() -> Worker.runGuarded(task), Deadlines.remaining(deadline), TimeUnit.NANOSECONDS);
        return () -> pending.cancel(false);
    }

    @Override
    public Timer every(Duration pause, Runnable task) {
        Repetition repetition = new Repetition(this, pause.toNanos(), task);
        repetition.schedule();
        return repetition;
    }

    @Override
    public void read(ReadLoop loop) {
        Reader reader = new Reader(loop, this, watchdog);
        watchdog.watch(reader);
        pool.dedicate(reader);
    }

    /** Ends the threads, interrupting those that linger. One whose user code ignores that is left behind. */
    public void close() {
        timer.shutdown();
        List<Thread> all = new ArrayList<>(pool.close());
        all.addAll(timerThreads);
        join(all);
        all.add(watchdog.close());
        all.stream().filter(thread -> thread instanceof Worker).forEach(Thread::interrupt);
        join(all);
    }

    private static void join(List<Thread> threads) {
        long deadline = Deadlines.after(PATIENCE);
        try {
            for (Thread thread : threads) {
                TimeUnit.NANOSECONDS.timedJoin(thread, Deadlines.remaining(deadline));
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
