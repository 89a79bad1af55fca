package io.polywire.internal.threads;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executor;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class ThreadsTest {
    private static final Duration PATIENCE = Duration.ofSeconds(30);

    private final String name = "test-" + UUID.randomUUID();
    private final Threads threads = new Threads(name);
    private final Semaphore never = new Semaphore(0);

    @AfterEach
    void close() {
        threads.close();
    }

    private static void awaitZero(CountDownLatch latch) throws InterruptedException {
        assertThat(latch.await(PATIENCE.toSeconds(), TimeUnit.SECONDS))
                .as("%s reaches zero", latch)
                .isTrue();
    }

    private void blockUntilInterrupted() {
        try {
            never.acquire();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    @Test
    void blockedTasksHoldUpNoOtherAndCloseEndsEveryThread() throws InterruptedException {
        CountDownLatch started = new CountDownLatch(100);
        for (int i = 0; i < 100; i++) {
            threads.execute(() -> {
                started.countDown();
                blockUntilInterrupted();
            });
        }
        awaitZero(started);
        threads.close();
        await().atMost(PATIENCE)
                .until(() -> Thread.getAllStackTraces().keySet().stream()
                        .noneMatch(thread -> thread.getName().startsWith(name)));
    }

    @Test
    void tasksThatWaitForAMonitorHoldUpNoOther() throws InterruptedException {
        int count = 4 * Runtime.getRuntime().availableProcessors();
        CountDownLatch started = new CountDownLatch(count);
        CountDownLatch entered = new CountDownLatch(count);
        Object monitor = new Object();
        synchronized (monitor) {
            for (int i = 0; i < count; i++) {
                threads.execute(() -> {
                    started.countDown();
                    synchronized (monitor) {
                        entered.countDown();
                    }
                });
            }
            awaitZero(started);
        }
        awaitZero(entered);
    }

    @Test
    void aSerialExecutorKeepsOrderPastFailuresAndInterrupts() throws InterruptedException {
        List<Integer> ran = new ArrayList<>();
        CountDownLatch done = new CountDownLatch(1);
        Executor serial = threads.serial();
        serial.execute(() -> {
            throw new AssertionError("a task's own bug");
        });
        IntStream.range(0, 1000)
                .forEach(i -> serial.execute(() -> {
                    ran.add(Thread.currentThread().isInterrupted() ? -1 : i);
                    Thread.currentThread().interrupt();
                }));
        serial.execute(done::countDown);
        awaitZero(done);
        assertThat(ran).isEqualTo(IntStream.range(0, 1000).boxed().toList());
    }

    @Test
    void aQuickCallbackRunsOnTheReaderAfterItsStep() throws InterruptedException {
        List<String> story = new CopyOnWriteArrayList<>();
        CountDownLatch done = new CountDownLatch(1);
        AtomicBoolean first = new AtomicBoolean(true);
        threads.read(() -> {
            if (!first.getAndSet(false)) {
                return false;
            }
            Thread reader = Thread.currentThread();
            threads.dispatch(new Workload(), () -> {
                story.add("on the reader: " + reader.equals(Thread.currentThread()));
                done.countDown();
            });
            story.add("step");
            return true;
        });
        awaitZero(done);
        assertThat(story).containsExactly("step", "on the reader: true");
    }

    @Test
    void callbacksThatBlockLoseTheLoopWhoseStepsNeverOverlap() throws InterruptedException {
        int steps = 2000;
        CountDownLatch callbacks = new CountDownLatch(2 * steps);
        AtomicInteger inside = new AtomicInteger();
        AtomicInteger overlaps = new AtomicInteger();
        AtomicInteger taken = new AtomicInteger();
        threads.read(() -> {
            overlaps.addAndGet(inside.getAndIncrement());
            int step = taken.incrementAndGet();
            threads.dispatch(new Workload(), () -> {
                callbacks.countDown();
                if (step % 200 == 0) {
                    Threads.aboutToBlock();
                }
                if (step % 100 == 0) {
                    blockUntilInterrupted();
                }
            });
            threads.dispatch(new Workload(), callbacks::countDown);
            inside.decrementAndGet();
            return step < steps;
        });
        awaitZero(callbacks);
        assertThat(overlaps).hasValue(0);
        assertThat(taken).hasValue(steps);
    }

    @Test
    void aWorkloadChangesItsMindOnlyAfterSeveralRuns() {
        Workload workload = new Workload();
        workload.observe(1_000_000);
        assertThat(workload.isQuick()).isTrue();
        workload.heldUpItsReader();
        workload.observe(1);
        assertThat(workload.isQuick()).isFalse();
        IntStream.range(0, 20).forEach(run -> workload.observe(1));
        assertThat(workload.isQuick()).isTrue();
    }

    @Test
    void aRepeatingTimerSurvivesAFailureAndACancelledOneNeverRuns() throws InterruptedException {
        AtomicBoolean ran = new AtomicBoolean();
        CountDownLatch ticks = new CountDownLatch(3);
        threads.after(Duration.ZERO, () -> {
            // This holds the timer thread, so the cancel surely comes first.
            threads.after(Duration.ZERO, () -> ran.set(true)).cancel();
            threads.every(Duration.ofMillis(1), () -> {
                ticks.countDown();
                if (ticks.getCount() == 2) {
                    throw new IllegalStateException("a task's own bug");
                }
            });
        });
        awaitZero(ticks);
        assertThat(ran).isFalse();
    }

    @Test
    void endlessDeadlinesDoNotOverflow() {
        long endless = Deadlines.after(Duration.ofSeconds(Long.MAX_VALUE));
        long soon = Deadlines.after(Duration.ofSeconds(1));
        assertThat(Deadlines.remaining(endless)).isPositive();
        assertThat(Deadlines.earlier(endless, soon)).isEqualTo(soon);
    }
}
