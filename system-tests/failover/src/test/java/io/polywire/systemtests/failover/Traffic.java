package io.polywire.systemtests.failover;

import static org.assertj.core.api.Assertions.assertThat;

import io.polywire.ActionClient;
import io.polywire.Client;
import io.polywire.Delivery;
import io.polywire.ErrorCode;
import io.polywire.InterfaceException;
import io.polywire.InterfaceFactory;
import io.polywire.ProtocolType;
import io.polywire.Subscriber;
import io.polywire.testbrokers.Deployment;
import io.polywire.testkit.ChildJvm;
import io.polywire.testkit.Recorder;
import io.polywire.testkit.Wait;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Calls, goals and a subscription that run against a {@link Robot} in another process, and what became of them. */
final class Traffic implements AutoCloseable {
    private final ChildJvm robot;
    private final InterfaceFactory panel;
    private final Client<String, String> client;
    private final Subscriber subscriber;
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final List<Future<?>> loops = new ArrayList<>();
    private final AtomicLong tokens = new AtomicLong();
    private final Recorder<Long> ticks = new Recorder<>();
    private final Set<String> answered = ConcurrentHashMap.newKeySet();
    private final Set<String> unknown = ConcurrentHashMap.newKeySet();
    private final AtomicInteger goalsDone = new AtomicInteger();
    private volatile boolean stopped;

    Traffic(Deployment deployment) {
        robot = ChildJvm.start(deployment.asFlags(), Map.of(), Robot.class);
        panel = deployment.open("panel");
        client = panel.createClient(Robot.RECORD);
        subscriber = panel.createSubscriber(Robot.TICKS, ticks);
        ActionClient<String, Integer, String> walker = panel.createActionClient(Robot.WALK);
        repeat(this::call);
        repeat(this::call);
        repeat(() -> attempt(token -> walk(walker, token)));
    }

    private void repeat(Runnable step) {
        loops.add(threads.submit(() -> {
            while (!stopped) {
                step.run();
            }
        }));
    }

    /** Makes one call, and returns the transport that it took; empty if it was caught in flight. */
    private Optional<String> call() {
        return attempt(token -> {
            String reply = client.call(token);
            assertThat(reply).startsWith(token + " ");
            return reply.substring(token.length() + 1);
        });
    }

    private String walk(ActionClient<String, Integer, String> walker, String token) {
        Recorder<Integer> feedback = new Recorder<>();
        assertThat(walker.execute(token, feedback)).isEqualTo(token);
        assertThat(feedback.all())
                .isEqualTo(IntStream.range(0, Robot.STEPS).boxed().toList());
        goalsDone.incrementAndGet();
        return token;
    }

    private Optional<String> attempt(UnaryOperator<String> exchange) {
        String token = "t" + tokens.incrementAndGet();
        try {
            String outcome = exchange.apply(token);
            answered.add(token);
            return Optional.of(outcome);
        } catch (InterfaceException e) {
            assertThat(e.code()).as(e.toString()).isEqualTo(ErrorCode.UNAVAILABLE);
            assertThat(e.delivery()).as(e.toString()).isEqualTo(Delivery.UNKNOWN);
            unknown.add(token);
            return Optional.empty();
        }
    }

    /** Returns how long it took until a new call succeeded on this transport. */
    Duration awaitCallsOn(ProtocolType protocol) {
        long start = System.nanoTime();
        Wait.until("a call on " + protocol, () -> call().equals(Optional.of(protocol.id())));
        return Duration.ofNanos(System.nanoTime() - start);
    }

    /** Waits for more goals and messages. */
    void awaitProgress() {
        int goals = goalsDone.get() + 2;
        ticks.awaitCount(ticks.size() + 20);
        Wait.until(
                "goals to succeed",
                () -> goalsDone.get() >= goals || loops.stream().anyMatch(Future::isDone));
    }

    /** Returns how many calls and goals were caught in flight. */
    int caughtInFlight() {
        return unknown.size();
    }

    /** Stops, and checks that nothing ran twice and that no message was repeated, swapped, or lost in silence. */
    void verify() {
        stopped = true;
        loops.forEach(Wait::result);
        List<String> handled = List.of(panel.createClient(Robot.HANDLED).call(""));
        assertThat(handled).doesNotHaveDuplicates();
        assertThat(handled.stream().filter(token -> !unknown.contains(token)).collect(Collectors.toSet()))
                .isEqualTo(answered);

        subscriber.close();
        List<Long> heard = ticks.all();
        assertThat(heard).isSorted().doesNotHaveDuplicates();
        long missing = heard.get(heard.size() - 1) - heard.get(0) + 1 - heard.size();
        assertThat(missing)
                .as("messages missing, beside those reported")
                .isLessThanOrEqualTo(subscriber.droppedCount());
    }

    @Override
    public void close() {
        stopped = true;
        threads.shutdownNow();
        robot.close();
    }
}
