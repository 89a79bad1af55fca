package io.polywire.systemtests.soak.cases;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.polywire.Client;
import io.polywire.InterfaceEvent;
import io.polywire.InterfaceException;
import io.polywire.InterfaceFactory;
import io.polywire.Publisher;
import io.polywire.Service;
import io.polywire.Subscriber;
import io.polywire.Topic;
import io.polywire.systemtests.soak.rig.Orders;
import io.polywire.systemtests.soak.rig.Usage;
import io.polywire.systemtests.soak.rig.Wiring;
import io.polywire.testkit.ChildJvm;
import io.polywire.testkit.EventRecorder;
import io.polywire.testkit.Wait;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;

/** The other process of a case. It serves {@link #ECHO}, and does the rest when it is told to. */
final class Resident {
    static final Service<String, String> ECHO = Service.of("/resident/echo", String.class, String.class);
    static final Service<String, String> UPSTREAM = Service.of("/test/upstream", String.class, String.class);
    static final Topic<byte[]> FRAMES = Topic.of("/resident/frames", byte[].class);
    static final int FRAME_BYTES = 256 << 10;

    private final EventRecorder events = new EventRecorder();
    private final InterfaceFactory factory =
            InterfaceFactory.builder("resident").listener(events).build();
    private final CompletableFuture<Boolean> released = new CompletableFuture<>();
    private final AtomicLong delivered = new AtomicLong();
    private Subscriber subscriber;
    private Publisher<byte[]> publisher;

    private Resident() {}

    static ChildJvm start(Wiring wiring, int peer, Map<String, String> environment) {
        return ChildJvm.start(wiring.flags(peer), environment, Resident.class);
    }

    public static void main(String[] arguments) {
        Orders.obey(new Resident()::obey);
    }

    private Object obey(List<String> words) {
        return switch (words.get(0)) {
            case "serve" -> factory.createServer(ECHO, request -> request).name();
            case "call" -> call(Duration.parse(words.get(1)));
            case "subscribe" -> subscribe();
            case "release" -> released.complete(true);
            case "delivered" -> delivered.get();
            case "accounted" -> delivered.get() + subscriber.droppedCount();
            case "advertise" -> advertise();
            case "publish" -> publish(Integer.parseInt(words.get(1)));
            case "losses" ->
                events.of(InterfaceEvent.Kind.PEER_LOST).size()
                        + events.of(InterfaceEvent.Kind.TRANSPORT_LOST).size();
            case "clock" -> Instant.now();
            case "descriptors" -> Usage.now().descriptors();
            default -> throw new IllegalArgumentException(words.get(0));
        };
    }

    private String call(Duration limit) {
        Client<String, String> client = factory.createClient(UPSTREAM);
        assertThat(client.awaitReady(Wait.PATIENCE)).isTrue();
        return assertThrows(InterfaceException.class, () -> client.call("", limit))
                .code()
                .name();
    }

    private String subscribe() {
        subscriber = factory.createSubscriber(FRAMES, frame -> {
            released.join();
            delivered.incrementAndGet();
        });
        return subscriber.name();
    }

    private boolean advertise() {
        publisher = factory.createPublisher(FRAMES);
        return publisher.awaitSubscribers(1, Wait.PATIENCE);
    }

    private int publish(int count) {
        byte[] frame = new byte[FRAME_BYTES];
        for (int i = 0; i < count; i++) {
            publisher.publish(frame);
        }
        return count;
    }
}
