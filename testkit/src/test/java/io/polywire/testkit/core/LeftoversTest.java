package io.polywire.testkit.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.polywire.Client;
import io.polywire.InterfaceException;
import io.polywire.InterfaceFactory;
import io.polywire.Publisher;
import io.polywire.Server;
import io.polywire.Service;
import io.polywire.Subscriber;
import io.polywire.Topic;
import io.polywire.testkit.Wait;
import io.polywire.testkit.inprocess.InProcessProvider;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Work that is still about when something closes is finished or counted. */
final class LeftoversTest {
    private static final Service<String, String> ECHO = Service.of("/echo", String.class, String.class);
    private static final Topic<byte[]> BULK = Topic.of("/bulk", byte[].class);

    private final InProcessProvider wire = new InProcessProvider();
    private final CompletableFuture<String> release = new CompletableFuture<>();
    private final InterfaceFactory near = factory("near");
    private final InterfaceFactory far = factory("far");

    private InterfaceFactory factory(String name) {
        return InterfaceFactory.builder(name)
                .provider(wire)
                .setting("chain", "inprocess")
                .setting("call_timeout", Wait.PATIENCE)
                .setting("close_grace", Wait.PATIENCE)
                .build();
    }

    @AfterEach
    void close() {
        release.complete("released");
        near.close();
        far.close();
    }

    @Test
    void everyFutureCompletesWhenItsFactoryClosesThoughItsStagesAreSlow() {
        Client<String, String> client = near.createClient(ECHO);
        List<CompletableFuture<String>> calls = IntStream.range(0, 50)
                .mapToObj(i ->
                        client.callAsync("nobody").whenComplete((reply, failure) -> LockSupport.parkNanos(50_000_000)))
                .toList();
        near.close();
        Wait.until("every future to fail", () -> calls.stream().allMatch(CompletableFuture::isCompletedExceptionally));
    }

    @Test
    void whatClosedPublishersLeaveAtAStuckSubscriberIsBoundedAndCounted() {
        int publishers = 12;
        AtomicInteger delivered = new AtomicInteger();
        Subscriber subscriber = far.createSubscriber(BULK, message -> {
            release.join();
            delivered.incrementAndGet();
        });
        for (int i = 0; i < publishers; i++) {
            try (Publisher<byte[]> publisher = near.createPublisher(BULK)) {
                assertThat(publisher.awaitSubscribers(1, Wait.PATIENCE)).isTrue();
                publisher.publish(new byte[4 << 20]);
            }
        }
        // One is in the callback, and eight make 32 MiB.
        Wait.until("three to be dropped", () -> subscriber.droppedCount() == 3);
        release.complete("released");
        Wait.until("the rest to arrive", () -> delivered.get() == publishers - 3);
    }

    @Test
    void aSecondCloserWaitsForTheCallbacksToo() throws InterruptedException {
        AtomicInteger delivered = new AtomicInteger();
        Subscriber subscriber = far.createSubscriber(BULK, message -> {
            release.join();
            delivered.incrementAndGet();
        });
        try (Publisher<byte[]> publisher = near.createPublisher(BULK)) {
            assertThat(publisher.awaitSubscribers(1, Wait.PATIENCE)).isTrue();
            publisher.publish(new byte[1]);
        }
        List<Thread> closers = List.of(new Thread(subscriber::close), new Thread(subscriber::close));
        closers.forEach(Thread::start);
        Wait.until(
                "both to wait",
                () -> closers.stream().allMatch(closer -> closer.getState() == Thread.State.TIMED_WAITING));
        release.complete("released");
        for (Thread closer : closers) {
            closer.join();
        }
        assertThat(delivered).hasValue(1);
    }

    @Test
    void aHandlerThatClosedItsOwnServerStillGetsItsFactorysGrace() throws InterruptedException {
        CompletableFuture<Server> server = new CompletableFuture<>();
        CompletableFuture<String> closed = new CompletableFuture<>();
        server.complete(far.createServer(ECHO, text -> {
            server.join().close();
            closed.complete(text);
            return release.join();
        }));
        CompletableFuture<String> call = near.createClient(ECHO).callAsync("stop");
        Wait.result(closed);
        Thread closer = new Thread(far::close);
        closer.start();
        Wait.until("the factory to wait", () -> closer.getState() == Thread.State.TIMED_WAITING);
        release.complete("answered");
        assertThat(Wait.result(call)).isEqualTo("answered");
        closer.join();
    }

    static final class Hidden {
        int state = 7;
    }

    static final class Marker {}

    @Test
    void stateThatJsonCannotSeeIsAnErrorAndNotAnEmptyObject() {
        near.createPublisher(Topic.of("/marker", Marker.class)).publish(new Marker());
        assertThatThrownBy(() ->
                        near.createPublisher(Topic.of("/hidden", Hidden.class)).publish(new Hidden()))
                .isInstanceOf(InterfaceException.class)
                .hasMessageContaining("cannot be encoded")
                .hasMessageContaining("Hidden");
    }
}
