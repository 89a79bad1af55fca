package io.polywire.uds;

import static org.assertj.core.api.Assertions.assertThat;

import io.polywire.InterfaceFactory;
import io.polywire.Publisher;
import io.polywire.Subscriber;
import io.polywire.Topic;
import io.polywire.testkit.Wait;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Messages from a loop travel and wait together, and are still counted one by one. */
final class BurstTest {
    private static final Topic<byte[]> TOPIC = Topic.of("/burst", byte[].class);
    private static final int OFFERED = 3000;

    private final Factories factories = new Factories();

    @AfterEach
    void close() {
        factories.close();
    }

    @Test
    void aCallbackThatBlocksInABurstLeavesTheRestWaitingAndThenDropped() {
        int last = 2000;
        List<Integer> got = new CopyOnWriteArrayList<>();
        CompletableFuture<Void> release = new CompletableFuture<>();
        InterfaceFactory listening = factories.open(factories.builder("ear").setting("close_grace", "10ms"));
        Subscriber subscriber = listening.createSubscriber(TOPIC, message -> {
            got.add(ByteBuffer.wrap(message).getInt());
            if (got.size() == last) {
                release.join();
            }
        });
        publish(factories.open("mouth"), TOPIC);

        Wait.until(
                "the rest to wait",
                () -> got.size() == last && listening.statistics().get(0).queueDepth() == OFFERED - last);
        subscriber.close();
        assertThat(subscriber.droppedCount()).isEqualTo(OFFERED - last);
        release.complete(null);
        listening.close();
        assertThat(got).isEqualTo(IntStream.range(0, last).boxed().toList());
    }

    @Test
    void burstsOfPublishersThatShareAConnectionKeepTheirOwnOrder() {
        AtomicInteger[] next = {new AtomicInteger(), new AtomicInteger(), new AtomicInteger()};
        InterfaceFactory listening = factories.open("ear");
        InterfaceFactory sending = factories.open("mouth");
        IntStream.range(0, next.length)
                .mapToObj(i -> {
                    Topic<byte[]> topic = Topic.of("/burst/" + i, byte[].class);
                    listening.createSubscriber(topic, message -> {
                        int number = ByteBuffer.wrap(message).getInt();
                        next[i].compareAndSet(number, number + 1);
                    });
                    return CompletableFuture.runAsync(() -> publish(sending, topic), task -> new Thread(task).start());
                })
                .toList()
                .forEach(Wait::result);

        for (AtomicInteger counted : next) {
            Wait.until("every message in order", () -> counted.get() == OFFERED);
        }
    }

    private static void publish(InterfaceFactory factory, Topic<byte[]> topic) {
        Publisher<byte[]> publisher = factory.createPublisher(topic);
        assertThat(publisher.awaitSubscribers(1, Wait.PATIENCE)).isTrue();
        ByteBuffer message = ByteBuffer.allocate(Integer.BYTES);
        for (int i = 0; i < OFFERED; i++) {
            publisher.publish(message.putInt(0, i).array());
        }
    }
}
