package io.polywire.testkit.core;

import static org.assertj.core.api.Assertions.assertThat;

import io.polywire.InterfaceFactory;
import io.polywire.Publisher;
import io.polywire.Qos;
import io.polywire.Subscriber;
import io.polywire.Topic;
import io.polywire.testkit.Recorder;
import io.polywire.testkit.Soak;
import io.polywire.testkit.Wait;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** The topic protocol over a transport that drops, duplicates and reorders. A seed fixes the set-up and the dice. */
class TopicRepairTest {
    private static final int SEEDS = Soak.count(12, 120);
    private static final int OFFERED = 150;
    private static final int LIMIT = 64;

    private record Outcome(List<Integer> delivered, long dropped) {}

    @RegisterExtension
    final Factories factories = new Factories();

    @Test
    void reliableLosesNothingOnALinkThatHolds() {
        forEachSeed(seed -> {
            for (Outcome outcome : run(seed, Qos.reliable(), 0, message -> false)) {
                assertThat(outcome.delivered()).isEqualTo(offered().toList());
            }
        });
    }

    @Test
    void aMessageOverTheSubscribersLimitTakesNoOtherWithIt() {
        Predicate<Integer> oversize = message -> message % 20 == 0;
        forEachSeed(seed -> {
            for (Outcome outcome : run(seed, Qos.reliable(), 0, oversize)) {
                assertThat(outcome.delivered())
                        .isEqualTo(offered().filter(oversize.negate()).toList());
            }
        });
    }

    @Test
    void everyPolicyKeepsOrderAndAccountsWhileLinksAreLost() {
        List<Qos> policies = List.of(
                Qos.reliable(), Qos.reliable().withOverflow(Qos.Overflow.DROP_OLDEST), Qos.bestEffort(), Qos.latched());
        forEachSeed(seed -> {
            for (Outcome outcome : run(seed, policies.get(seed / 2 % policies.size()), 0.01, message -> false)) {
                assertThat(outcome.delivered()).isSorted().doesNotHaveDuplicates();
                assertThat(outcome.delivered().size() + outcome.dropped()).isEqualTo(OFFERED);
            }
        });
    }

    private static Stream<Integer> offered() {
        return IntStream.rangeClosed(1, OFFERED).boxed();
    }

    /** Repairs mostly wait for a timer, so the seeds run side by side. */
    private static void forEachSeed(Consumer<Integer> property) {
        ExecutorService threads = Executors.newFixedThreadPool(12);
        try {
            IntStream.range(0, SEEDS)
                    .mapToObj(seed -> threads.submit(() -> {
                        try {
                            property.accept(seed);
                        } catch (AssertionError e) {
                            throw new AssertionError("With the seed " + seed + ": " + e.getMessage(), e);
                        }
                    }))
                    .toList()
                    .forEach(Wait::result);
        } finally {
            threads.shutdownNow();
        }
    }

    private List<Outcome> run(int seed, Qos qos, double linkLoss, Predicate<Integer> oversize) {
        LossyProvider wire = new LossyProvider(new LossyProvider.Faults(seed, 0.04, linkLoss), seed % 2 == 0);
        Topic<byte[]> topic = Topic.of("/lossy", byte[].class).withQos(qos.withDepth(1 + seed * 7 % 40));
        try (InterfaceFactory listening = factories.open(Factories.builder(wire).setting("max_message_size", LIMIT));
                InterfaceFactory sending =
                        factories.open(Factories.builder(wire).setting("stall_timeout", "1h"))) {
            Map<Subscriber, Recorder<Integer>> subscribers = new HashMap<>();
            for (int i = 0; i < 2; i++) {
                Recorder<Integer> got = new Recorder<>();
                subscribers.put(
                        listening.createSubscriber(
                                topic,
                                bytes -> got.accept(ByteBuffer.wrap(bytes).getInt())),
                        got);
            }
            Publisher<byte[]> publisher = sending.createPublisher(topic);
            assertThat(publisher.awaitSubscribers(2, Wait.PATIENCE)).isTrue();
            offered()
                    .forEach(message -> publisher.publish(ByteBuffer.allocate(oversize.test(message) ? LIMIT + 1 : 4)
                            .putInt(message)
                            .array()));
            subscribers.forEach((subscriber, got) -> Wait.until(
                    () -> "all to be delivered or counted; dropped " + subscriber.droppedCount() + " and got " + got,
                    () -> got.size() + subscriber.droppedCount() >= OFFERED));
            publisher.close();
            subscribers.keySet().forEach(Subscriber::close);
            return subscribers.entrySet().stream()
                    .map(entry ->
                            new Outcome(entry.getValue().all(), entry.getKey().droppedCount()))
                    .toList();
        }
    }
}
