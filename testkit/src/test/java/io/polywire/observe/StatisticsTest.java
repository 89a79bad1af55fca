package io.polywire.observe;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.polywire.InterfaceFactory;
import io.polywire.InterfaceStatistics;
import io.polywire.InterfaceStatistics.Counts;
import io.polywire.ProtocolType;
import io.polywire.Qos;
import io.polywire.Service;
import io.polywire.Topic;
import io.polywire.testkit.Wait;
import io.polywire.testkit.inprocess.InProcessProvider;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class StatisticsTest {
    private static final ProtocolType FIRST = ProtocolType.REDIS;
    private static final ProtocolType SECOND = ProtocolType.IN_PROCESS;
    private static final Service<Integer, Integer> INVERT = Service.of("/invert", Integer.class, Integer.class);
    private static final Topic<Integer> NUMBERS = Topic.of("/numbers", Integer.class);

    private final InProcessProvider first = new InProcessProvider(FIRST);
    private final InProcessProvider second = new InProcessProvider(SECOND);
    private final InterfaceFactory near = open("near");
    private final InterfaceFactory far = open("far");

    private InterfaceFactory open(String module) {
        return InterfaceFactory.builder(module)
                .provider(first)
                .provider(second)
                .setting("chain", "redis,inprocess")
                .setting("call_timeout", Wait.PATIENCE)
                .setting("stall_timeout", Wait.PATIENCE)
                .build();
    }

    @AfterEach
    void close() {
        near.close();
        far.close();
    }

    private static InterfaceStatistics of(InterfaceFactory factory) {
        return factory.statistics().get(0);
    }

    private static void awaitThat(InterfaceFactory factory, Predicate<InterfaceStatistics> condition) {
        Wait.until(() -> "other statistics than " + of(factory), () -> condition.test(of(factory)));
    }

    @Test
    void callsErrorsAndFailoversAreCountedByTransport() {
        far.createServer(INVERT, number -> 100 / number);
        var client = near.createClient(INVERT);
        client.call(1);
        assertThatThrownBy(() -> client.call(0)).hasMessageContaining("by zero");
        awaitThat(near, now -> now.total().calls() == 2);
        first.cut();
        Wait.until("the move", () -> client.protocols().equals(List.of(SECOND)));
        client.call(2);
        awaitThat(near, now -> now.total().calls() == 3);
        first.resume();
        Wait.until("the return", () -> client.protocols().equals(List.of(FIRST)));
        client.call(3);
        assertThatThrownBy(() -> client.call(4, Duration.ZERO)).hasMessageContaining("deadline");

        awaitThat(near, now -> now.total().equals(new Counts(5, 0, 2, 0, 1)));
        assertThat(of(near).transports())
                .isEqualTo(Map.of(FIRST, new Counts(3, 0, 1, 0, 1), SECOND, new Counts(1, 0, 0, 0, 0)));
        assertThat(of(far).transports())
                .isEqualTo(Map.of(FIRST, new Counts(3, 0, 1, 0, 0), SECOND, new Counts(1, 0, 0, 0, 0)));
    }

    @Test
    void noCountIsLostAmongThreads() {
        far.createServer(INVERT, number -> number);
        var client = near.createClient(INVERT);
        Stream.generate(() -> CompletableFuture.runAsync(
                        () -> IntStream.range(0, 500).forEach(client::call), task -> new Thread(task).start()))
                .limit(8)
                .toList()
                .forEach(Wait::result);
        awaitThat(near, now -> now.total().calls() == 4000);
        assertThat(of(far).total().calls()).isEqualTo(4000);
    }

    @Test
    void callsUnderWayAreTheQueueDepth() {
        CompletableFuture<Integer> answer = new CompletableFuture<>();
        far.createAsyncServer(INVERT, number -> answer);
        var client = near.createClient(INVERT);
        var replies = List.of(client.callAsync(1), client.callAsync(2));
        awaitThat(far, now -> now.queueDepth() == 2);
        assertThat(of(near).queueDepth()).isEqualTo(2);
        answer.complete(0);
        replies.forEach(Wait::result);
        awaitThat(far, now -> now.queueDepth() == 0);
        awaitThat(near, now -> now.queueDepth() == 0);
    }

    @Test
    void aTopicCountsMessagesDropsAndWhatWaits() {
        CompletableFuture<Boolean> gate = new CompletableFuture<>();
        Topic<Integer> topic = NUMBERS.withQos(Qos.reliable().withDepth(4).withOverflow(Qos.Overflow.DROP_NEWEST));
        far.createSubscriber(topic, number -> {
            Wait.result(gate);
            if (number == 1) {
                throw new IllegalStateException("odd");
            }
        });
        var publisher = near.createPublisher(topic);
        assertThat(publisher.awaitSubscribers(1, Wait.PATIENCE)).isTrue();
        IntStream.range(0, 10).forEach(publisher::publish);
        assertThat(of(near).total()).isEqualTo(new Counts(0, 4, 0, 6, 0));
        assertThat(of(near).queueDepth()).isEqualTo(4);
        awaitThat(far, now -> now.queueDepth() == 3);

        gate.complete(true);
        awaitThat(far, now -> now.transports().get(FIRST).equals(new Counts(0, 4, 1, 0, 0)));
        awaitThat(near, now -> now.queueDepth() == 0);
    }

    @Test
    void aPublisherCountsItsMoveToTheNextTransport() {
        far.createSubscriber(NUMBERS, number -> {});
        var publisher = near.createPublisher(NUMBERS);
        assertThat(publisher.awaitSubscribers(1, Wait.PATIENCE)).isTrue();
        publisher.publish(1);
        awaitThat(near, now -> now.queueDepth() == 0);
        first.cut();
        publisher.publish(2);
        awaitThat(far, now -> now.transports().get(SECOND).messages() == 1);
        awaitThat(near, now -> now.transports().get(FIRST).failovers() == 1);
        assertThat(of(near).total().messages()).isEqualTo(2);
        assertThat(of(near).transports().get(SECOND).messages()).isPositive();
    }

    @Test
    void closedInterfacesStillCountUpToABound() {
        far.createServer(INVERT, number -> number);
        for (int i = 0; i < 3; i++) {
            try (var client = near.createClient(INVERT)) {
                client.call(i);
            }
        }
        assertThat(of(near).total().calls()).isEqualTo(3);
        assertThat(of(near).open()).isZero();

        for (int i = 0; i < 1024; i++) {
            try (var publisher = near.createPublisher(Topic.of("/t" + i, Integer.class))) {
                publisher.publish(i);
            }
        }
        assertThat(near.statistics())
                .hasSize(1024)
                .noneMatch(each -> each.name().equals("/invert"));
    }
}
