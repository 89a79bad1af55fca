package io.polywire.systemtests.chain;

import io.polywire.Client;
import io.polywire.InterfaceException;
import io.polywire.Publisher;
import io.polywire.testkit.Wait;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;

/** Threads that make numbered calls without pause, and publish a numbered message after each. */
final class Load implements AutoCloseable {
    static final int CALLERS = 8;
    private static final int STREAK = 25;

    /** For each call's number, the transport that answered it or the delivery of its error. */
    final Map<Integer, String> outcomes = new ConcurrentHashMap<>();

    private final Client<Integer, String> client;
    private final Publisher<Integer> publisher;
    private final AtomicInteger calls = new AtomicInteger();
    private final List<List<String>> histories = new ArrayList<>();
    private final List<Future<?>> running = new ArrayList<>();
    private final ExecutorService threads = Executors.newFixedThreadPool(CALLERS);
    private volatile boolean stopped;

    // Guarded by this.
    private int published;

    Load(Client<Integer, String> client, Publisher<Integer> publisher) {
        this.client = client;
        this.publisher = publisher;
        for (int i = 0; i < CALLERS; i++) {
            List<String> history = Collections.synchronizedList(new ArrayList<>());
            histories.add(history);
            running.add(threads.submit(() -> run(history)));
        }
    }

    private void run(List<String> history) {
        while (!stopped) {
            int number = calls.incrementAndGet();
            String outcome;
            try {
                outcome = client.call(number);
            } catch (InterfaceException e) {
                outcome = e.delivery().name();
            }
            outcomes.put(number, outcome);
            history.add(outcome);
            publish();
        }
    }

    /** Returns the message's number. */
    synchronized int publish() {
        publisher.publish(++published);
        return published;
    }

    /** Waits until every caller has had a run of new answers on this transport. */
    void awaitSettledOn(String transport) {
        for (List<String> history : histories) {
            int before = history.size();
            Wait.until(
                    () -> "calls on " + transport + "; the last were " + latest(history, 0),
                    () -> latest(history, before).equals(Collections.nCopies(STREAK, transport)));
        }
    }

    private static List<String> latest(List<String> history, int notBefore) {
        List<String> copy = List.copyOf(history);
        return copy.subList(Math.max(notBefore, copy.size() - STREAK), copy.size());
    }

    void stop() {
        stopped = true;
        running.forEach(Wait::result);
    }

    @Override
    public void close() {
        stopped = true;
        threads.shutdownNow();
    }
}
