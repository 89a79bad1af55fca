package io.polywire.uds.internal.dial;

import io.polywire.spi.Endpoint;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Collects one factory's answer to the question of who is there. */
final class Inquiry {
    private static final int MAX_ENDPOINTS = 65_536;

    private final Queue<Endpoint> endpoints = new LinkedBlockingQueue<>(MAX_ENDPOINTS);
    private final CountDownLatch complete = new CountDownLatch(1);

    /** Takes the next endpoint, or null at the end. */
    void add(@Nullable Endpoint endpoint) {
        if (endpoint == null || !endpoints.offer(endpoint)) {
            complete.countDown();
        }
    }

    /** Returns the whole answer, or what has come of it by the deadline. */
    List<Endpoint> await(long deadline) {
        try {
            complete.await(deadline - System.nanoTime(), TimeUnit.NANOSECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        return List.copyOf(endpoints);
    }
}
