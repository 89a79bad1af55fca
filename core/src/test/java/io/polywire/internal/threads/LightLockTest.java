package io.polywire.internal.threads;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.Collections;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

final class LightLockTest {
    private static final long FAR = Deadlines.after(Duration.ofDays(1));

    /** Their ids are no help in telling them apart. */
    private final ExecutorService threads = Executors.newCachedThreadPool(work -> new Thread(work) {
        @Override
        public long getId() {
            return 0;
        }
    });

    private final LightLock lock = new LightLock();

    /** Guarded by the lock. */
    private long count;

    @AfterEach
    void stop() {
        threads.shutdownNow();
    }

    @Test
    void letsOneThreadInAtATime() throws Exception {
        Callable<Object> counting = Executors.callable(() -> {
            for (int i = 0; i < 200_000; i++) {
                lock.lock();
                long before = count;
                lock.lock();
                lock.unlock();
                count = before + 1;
                lock.unlock();
            }
        });
        for (Future<Object> each : threads.invokeAll(Collections.nCopies(4, counting))) {
            each.get();
        }

        assertThat(count).isEqualTo(800_000);
    }

    @Test
    void aWaiterLetsGoOfAllItsHoldsAndMissesNoWakeUp() throws Exception {
        Future<?> odd = threads.submit(() -> takeTurns(1));
        takeTurns(0);
        odd.get();

        assertThat(count).isEqualTo(4000);
    }

    private void takeTurns(int parity) {
        for (int i = 0; i < 2000; i++) {
            lock.lock();
            lock.lock();
            assertThat(lock.await(FAR, () -> count % 2 == parity)).isTrue();
            lock.unlock();
            count++;
            lock.unlockAndWake();
        }
    }

    @Test
    void aWaitEndsAtItsDeadlineOrAnInterrupt() {
        lock.lock();
        assertThat(lock.await(Deadlines.after(Duration.ofMillis(1)), () -> false))
                .isFalse();
        Thread.currentThread().interrupt();
        assertThat(lock.await(FAR, () -> false)).isFalse();
        assertThat(Thread.interrupted()).isTrue();
    }

    @Test
    void anInterruptedThreadSleepsForTheLockAndStaysInterrupted() throws Exception {
        AtomicReference<Thread> waiter = new AtomicReference<>(Thread.currentThread());
        lock.lock();
        Future<Boolean> interrupted = threads.submit(() -> {
            Thread.currentThread().interrupt();
            waiter.set(Thread.currentThread());
            lock.lock();
            return Thread.interrupted();
        });
        while (waiter.get().getState() != Thread.State.TIMED_WAITING) {
            Thread.sleep(1);
        }
        assertThat(interrupted).isNotDone();
        lock.unlock();

        assertThat(interrupted.get()).isTrue();
    }
}
