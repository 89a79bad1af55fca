package io.polywire.systemtests.soak.cases;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.polywire.Client;
import io.polywire.Delivery;
import io.polywire.ErrorCode;
import io.polywire.InterfaceEvent;
import io.polywire.InterfaceException;
import io.polywire.InterfaceFactory;
import io.polywire.Publisher;
import io.polywire.Subscriber;
import io.polywire.Topic;
import io.polywire.systemtests.soak.rig.Wiring;
import io.polywire.testkit.EventRecorder;
import io.polywire.testkit.FaultProxy;
import io.polywire.testkit.Recorder;
import io.polywire.testkit.Wait;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

/** Proxies stall or cut the TCP links between two factories. */
@Tag("soak")
@ParameterizedClass
@ValueSource(strings = {"grpc", "zenoh", "redis", "mqtt"})
class BrokenLinkTest {
    private static final Duration ENDLESS = Duration.ofHours(1);
    private static final Topic<Integer> NEWS = Topic.of("/test/news", Integer.class);
    private static final int CALLERS = 32;
    private static final int CUTS = 20;

    private final EventRecorder events = new EventRecorder();
    private final Map<String, Integer> runs = new ConcurrentHashMap<>();
    private final Wiring wiring;
    private final List<FaultProxy> links;
    private final InterfaceFactory far;
    private final InterfaceFactory near;
    private final Client<String, String> client;

    BrokenLinkTest(String transport) {
        wiring = new Wiring(2, List.of(transport)).set("call_timeout", Wait.PATIENCE);
        links = wiring.links(1);
        far = wiring.open(0, event -> {});
        near = wiring.open(1, events);
        far.createServer(Resident.ECHO, request -> {
            runs.merge(request, 1, Integer::sum);
            if (request.equals("cut")) {
                links.forEach(FaultProxy::cut);
            }
            return request;
        });
        client = near.createClient(Resident.ECHO);
    }

    @AfterEach
    void close() {
        links.forEach(FaultProxy::resume);
        near.close();
        far.close();
        wiring.close();
    }

    @Test
    void anIdleSubscriberAndACallerNoticeASilentLinkAndRecover() {
        Recorder<Integer> news = new Recorder<>();
        Subscriber subscriber = near.createSubscriber(NEWS, news);
        Publisher<Integer> publisher = far.createPublisher(NEWS);
        assertThat(publisher.awaitSubscribers(1, Wait.PATIENCE)).isTrue();
        assertThat(client.call("before")).isEqualTo("before");

        links.forEach(FaultProxy::stall);
        long start = System.nanoTime();

        assertThat(failure("stalled", ENDLESS).delivery()).isEqualTo(Delivery.UNKNOWN);
        Wait.until(
                () -> "the subscriber to notice" + events,
                () -> subscriber.protocols().isEmpty()
                        || events.of(InterfaceEvent.Kind.PEER_LOST).stream()
                                .anyMatch(event -> event.name().equals(Optional.of(NEWS.name()))));
        assertThat(Duration.ofNanos(System.nanoTime() - start))
                .as("twice the liveness timeout")
                .isLessThan(Duration.ofSeconds(8));
        Wait.until("the publisher to notice", () -> publisher.subscriberCount() == 0);

        links.forEach(FaultProxy::resume);

        assertThat(client.call("after")).isEqualTo("after");
        assertThat(publisher.awaitSubscribers(1, Wait.PATIENCE)).isTrue();
        publisher.publish(1);
        assertThat(news.awaitCount(1)).containsExactly(1);
    }

    @Test
    void aCallWhoseReplyIsCutOffRanOnceAndOneThatExpiredMeanwhileNever() {
        assertThat(failure("cut", ENDLESS).delivery()).isEqualTo(Delivery.UNKNOWN);
        Wait.until("the server to be gone", () -> client.protocols().isEmpty());
        assertThat(failure("expired", Duration.ofMillis(200)).delivery()).isEqualTo(Delivery.NOT_SENT);

        links.forEach(FaultProxy::resume);

        assertThat(client.call("after")).isEqualTo("after");
        assertThat(runs).isEqualTo(Map.of("cut", 1, "after", 1));
    }

    @Test
    void underCutsAndInterruptsEachCallGetsItsOwnTokenOrAnError() {
        Map<String, String> replies = new ConcurrentHashMap<>();
        Map<String, InterfaceException> errors = new ConcurrentHashMap<>();
        AtomicBoolean done = new AtomicBoolean();
        AtomicLong tokens = new AtomicLong();
        Runnable calling = () -> {
            while (!done.get()) {
                String token = "token" + tokens.incrementAndGet();
                try {
                    replies.put(token, client.call(token));
                } catch (InterfaceException e) {
                    errors.put(token, e);
                }
                Thread.interrupted();
            }
        };
        List<Thread> callers =
                Stream.generate(() -> new Thread(calling)).limit(CALLERS).toList();
        callers.forEach(Thread::start);
        Random random = new Random(1);
        try {
            for (int round = 0; round <= CUTS; round++) {
                if (round > 0) {
                    links.forEach(FaultProxy::cut);
                    links.forEach(FaultProxy::resume);
                }
                int wanted = replies.size() + 500;
                Wait.until("calls to be answered", () -> {
                    callers.get(random.nextInt(CALLERS)).interrupt();
                    return replies.size() >= wanted;
                });
            }
        } finally {
            done.set(true);
        }
        Wait.until("the callers to end", () -> callers.stream().noneMatch(Thread::isAlive));

        assertThat((long) replies.size() + errors.size()).isEqualTo(tokens.get());
        replies.forEach((token, reply) -> assertThat(reply).isEqualTo(token));
        assertThat(Set.copyOf(runs.values())).as("how often a call ran").containsExactly(1);
        assertThat(errors.values().stream().map(InterfaceException::code).distinct())
                .contains(ErrorCode.CANCELLED, ErrorCode.UNAVAILABLE);
        assertThat(errors.keySet().stream().filter(token -> errors.get(token).delivery() == Delivery.NOT_SENT))
                .as("reported as not sent")
                .noneMatch(runs::containsKey);
    }

    private InterfaceException failure(String request, Duration limit) {
        return assertThrows(InterfaceException.class, () -> Wait.result(client.callAsync(request, limit)));
    }
}
