package io.polywire.testkit.contract;

import io.polywire.testkit.Wait;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;

/** Holds up handlers and callbacks until a case lets them go. Thread-safe. */
final class Gate {
    private final CountDownLatch opened = new CountDownLatch(1);
    private final AtomicInteger arrivals = new AtomicInteger();

    /** Waits until the gate is open, or the thread is interrupted. */
    void pass() {
        arrivals.incrementAndGet();
        try {
            opened.await();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** Passes, and then returns the value. */
    <T> T pass(T value) {
        pass();
        return value;
    }

    /** Returns a callback that passes before it hands each item on. */
    <T> Consumer<T> before(Consumer<T> callback) {
        return item -> callback.accept(pass(item));
    }

    int arrivals() {
        return arrivals.get();
    }

    void awaitArrivals(int count) {
        Wait.until(() -> count + " handlers or callbacks to start; " + arrivals + " did", () -> arrivals() >= count);
    }

    void open() {
        opened.countDown();
    }
}
