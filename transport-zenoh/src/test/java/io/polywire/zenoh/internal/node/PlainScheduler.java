package io.polywire.zenoh.internal.node;

import static org.assertj.core.api.Assertions.assertThat;

import io.polywire.spi.Scheduler;
import java.time.Duration;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/** The threads for sessions that have no factory. Closing it checks that the sessions have let go of them all. */
final class PlainScheduler implements Scheduler, AutoCloseable {
    private final ExecutorService pool = Executors.newCachedThreadPool();
    private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();

    @Override
    public void execute(Runnable task) {
        pool.execute(task);
    }

    @Override
    public Executor serial() {
        return new ThreadPoolExecutor(0, 1, 100, TimeUnit.MILLISECONDS, new LinkedBlockingQueue<>());
    }

    @Override
    public Timer after(Duration delay, Runnable task) {
        Future<?> pending = timer.schedule(task, delay.toNanos(), TimeUnit.NANOSECONDS);
        return () -> pending.cancel(false);
    }

    @Override
    public Timer every(Duration pause, Runnable task) {
        Future<?> pending = timer.scheduleWithFixedDelay(task, pause.toNanos(), pause.toNanos(), TimeUnit.NANOSECONDS);
        return () -> pending.cancel(false);
    }

    @Override
    public void read(ReadLoop loop) {
        execute(() -> {
            while (loop.step()) {
                Thread.onSpinWait();
            }
        });
    }

    @Override
    public void close() {
        timer.shutdownNow();
        pool.shutdown();
        Nodes.await()
                .untilAsserted(() -> assertThat(pool.isTerminated())
                        .as("every task has ended")
                        .isTrue());
    }
}
