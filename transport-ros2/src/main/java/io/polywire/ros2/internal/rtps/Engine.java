package io.polywire.ros2.internal.rtps;

import io.polywire.ros2.internal.rtps.delivery.DeliveryContext;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The participant's lock, and the queue of events that are run outside it. Whatever is done under the lock has its
 * datagrams sent before the lock is released, and wakes the event thread if it left work for it.
 */
final class Engine {
    private static final Logger LOG = LoggerFactory.getLogger(Engine.class);

    private final ReentrantLock lock = new ReentrantLock();
    private final DeliveryContext context;
    private final Network network;

    // Guarded by the lock.
    private final Queue<Runnable> events = new ArrayDeque<>();
    /** When the event thread will wake by itself; 0 while it is awake or has been woken. */
    private long asleepUntil;

    Engine(DeliveryContext context, Network network) {
        this.context = context;
        this.network = network;
    }

    <T> T call(Supplier<T> action) {
        lock.lock();
        try {
            return action.get();
        } finally {
            release();
        }
    }

    void run(Runnable action) {
        lock.lock();
        try {
            action.run();
        } finally {
            release();
        }
    }

    /** Queues an event. The caller holds the lock. */
    void enqueue(Runnable event) {
        events.add(event);
    }

    /** Rings the alarms that are due and runs the events. Returns whether there were events. */
    boolean runPending() {
        List<Runnable> batch = call(() -> {
            asleepUntil = 0;
            context.alarms().ring(context.now());
            List<Runnable> queued = List.copyOf(events);
            events.clear();
            return queued;
        });
        for (Runnable event : batch) {
            try {
                event.run();
            } catch (RuntimeException e) {
                LOG.error("An RTPS event failed", e);
            }
        }
        return !batch.isEmpty();
    }

    /** Returns how many nanoseconds the event thread may sleep. It is woken if work comes up before then. */
    long prepareToSleep() {
        return call(() -> {
            asleepUntil = events.isEmpty() ? context.alarms().earliest() : 0;
            return Math.max(0, asleepUntil - context.now());
        });
    }

    /** Notes that the event thread is awake. The caller holds the lock. */
    void awake() {
        asleepUntil = 0;
    }

    private void release() {
        boolean wake = false;
        try {
            context.outbox().flush();
            wake = asleepUntil > 0 && (!events.isEmpty() || context.alarms().earliest() < asleepUntil);
            if (wake) {
                asleepUntil = 0;
            }
        } finally {
            lock.unlock();
        }
        if (wake) {
            network.wakeUp();
        }
    }
}
