package io.polywire.internal.threads;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * A reentrant lock with one condition, for a thread that takes it millions of times a second. Taking and releasing it costs
 * one fence, where the JDK's locks cost two or three. In return a release can overlook a thread that is just then going to
 * sleep for the lock, so that thread looks again by itself.
 */
public final class LightLock {
    private static final long LOOK_AGAIN_NANOS = 500_000;
    private static final ThreadLocal<Long> STAND_IN_ID = ThreadLocal.withInitial(new AtomicLong()::decrementAndGet);

    /** The holder's thread id, or 0. To store the thread itself would cost the collector a fence. */
    private final AtomicLong holder = new AtomicLong();

    /** All threads that wait for the lock but one wait here. */
    private final ReentrantLock queue = new ReentrantLock();

    private volatile @Nullable Thread next;

    // Guarded by this lock.
    private final List<Thread> awaiting = new ArrayList<>(0);
    private int reentries;

    public void lock() {
        long self = idOf(Thread.currentThread());
        long other = holder.compareAndExchange(0, self);
        if (other == self) {
            reentries++;
        } else if (other != 0) {
            queueUp(self);
        }
    }

    /** A subclass may have given {@code getId()} a meaning of its own. */
    private static long idOf(Thread current) {
        return current.getClass() == Thread.class ? current.getId() : STAND_IN_ID.get();
    }

    private void queueUp(long self) {
        boolean interrupted = false;
        queue.lock();
        try {
            for (next = Thread.currentThread(); !holder.compareAndSet(0, self); next = Thread.currentThread()) {
                interrupted |= Thread.interrupted();
                LockSupport.parkNanos(this, LOOK_AGAIN_NANOS);
            }
            next = null;
        } finally {
            queue.unlock();
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    /** Only the holder calls this. */
    public void unlock() {
        if (reentries > 0) {
            reentries--;
            return;
        }
        holder.setRelease(0);
        Thread sleeper = next;
        if (sleeper != null) {
            next = null;
            LockSupport.unpark(sleeper);
        }
    }

    /** Like {@link Deadlines#await}, for the holder of this lock. */
    public boolean await(long deadline, BooleanSupplier condition) {
        return Deadlines.repeat(this::sleep, deadline, condition);
    }

    private void sleep(long nanos) throws InterruptedException {
        int held = reentries;
        reentries = 0;
        awaiting.add(Thread.currentThread());
        unlock();
        LockSupport.parkNanos(this, nanos);
        lock();
        awaiting.remove(Thread.currentThread());
        reentries = held;
        if (Thread.interrupted()) {
            throw new InterruptedException();
        }
    }

    /** Releases the lock, and has the threads in {@link #await} look at their conditions. */
    public void unlockAndWake() {
        List<Thread> woken = List.copyOf(awaiting);
        unlock();
        woken.forEach(LockSupport::unpark);
    }
}
