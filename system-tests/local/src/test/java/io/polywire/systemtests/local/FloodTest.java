package io.polywire.systemtests.local;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.polywire.ErrorCode;
import io.polywire.InterfaceException;
import io.polywire.InterfaceFactory;
import io.polywire.Publisher;
import io.polywire.Qos;
import io.polywire.Subscriber;
import io.polywire.Topic;
import io.polywire.testkit.ChildJvm;
import io.polywire.testkit.Wait;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Two gigabytes are published at a subscriber that is stuck, with a heap of 128 MiB on each side. */
class FloodTest {
    private static final int MESSAGE_BYTES = 256 << 10;
    private static final int OFFERED = 8192;

    @RegisterExtension
    final Machine machine = new Machine();

    enum Policy {
        BLOCK(Qos.reliable()),
        FAIL(Qos.reliable().withOverflow(Qos.Overflow.FAIL)),
        BEST_EFFORT(Qos.bestEffort());

        @SuppressWarnings("ImmutableEnumChecker") // Topic is immutable, but carries no annotation that says so.
        final Topic<byte[]> topic;

        Policy(Qos qos) {
            topic = Topic.of("/test/flood", byte[].class).withQos(qos);
        }
    }

    @ParameterizedTest
    @EnumSource
    void memoryStaysBoundedAndEveryMessageIsAccountedFor(Policy policy) {
        machine.set("stall_timeout", "500ms");
        ChildJvm subscriber = machine.startInHeap("128m", Sink.class, policy.name());
        ChildJvm publisher = machine.startInHeap("128m", Source.class, policy.name());

        long refused = Long.parseLong(Console.ask(publisher, "flood"));
        assertThat(Console.ask(subscriber, "delivered"))
                .as("delivered while stuck")
                .isEqualTo("0");
        Console.ask(subscriber, "release");

        await().atMost(Wait.PATIENCE).untilAsserted(() -> {
            long delivered = Long.parseLong(Console.ask(subscriber, "delivered"));
            long dropped = Long.parseLong(Console.ask(subscriber, "dropped"));
            assertThat(delivered).isPositive();
            assertThat(delivered + dropped + refused)
                    .as("%d delivered + %d dropped + %d refused", delivered, dropped, refused)
                    .isEqualTo(OFFERED);
        });
    }

    static final class Source {
        private Source() {}

        public static void main(String[] arguments) {
            try (InterfaceFactory factory = InterfaceFactory.create("source")) {
                Publisher<byte[]> publisher = factory.createPublisher(Policy.valueOf(arguments[0]).topic);
                assertThat(publisher.awaitSubscribers(1, Wait.PATIENCE)).isTrue();
                Console.obey(flood -> countRefusals(publisher));
            }
        }

        private static int countRefusals(Publisher<byte[]> publisher) {
            byte[] message = new byte[MESSAGE_BYTES];
            int refused = 0;
            for (int i = 0; i < OFFERED; i++) {
                try {
                    publisher.publish(message);
                } catch (InterfaceException e) {
                    assertThat(e.code()).isEqualTo(ErrorCode.RESOURCE_EXHAUSTED);
                    refused++;
                }
            }
            return refused;
        }
    }

    static final class Sink {
        private Sink() {}

        public static void main(String[] arguments) {
            CompletableFuture<Boolean> released = new CompletableFuture<>();
            AtomicLong delivered = new AtomicLong();
            try (InterfaceFactory factory = InterfaceFactory.create("sink")) {
                Subscriber subscriber = factory.createSubscriber(Policy.valueOf(arguments[0]).topic, message -> {
                    released.join();
                    delivered.incrementAndGet();
                });
                Console.obey(words -> switch (words.get(0)) {
                    case "release" -> released.complete(true);
                    case "delivered" -> delivered.get();
                    default -> subscriber.droppedCount();
                });
            }
        }
    }
}
