package io.polywire.testkit.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.awaitility.Awaitility.await;

import io.polywire.CallContext;
import io.polywire.Client;
import io.polywire.Delivery;
import io.polywire.ErrorCode;
import io.polywire.InterfaceEvent.Kind;
import io.polywire.InterfaceException;
import io.polywire.InterfaceFactory;
import io.polywire.InterfaceHandle;
import io.polywire.InterfaceType;
import io.polywire.ProtocolType;
import io.polywire.Publisher;
import io.polywire.Server;
import io.polywire.Service;
import io.polywire.Subscriber;
import io.polywire.Topic;
import io.polywire.testkit.EventRecorder;
import io.polywire.testkit.Recorder;
import io.polywire.testkit.Wait;
import io.polywire.testkit.inprocess.InProcessProvider;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** A chain of two transports, of which the first fails and returns. */
class FallbackTest {
    private static final ProtocolType A = ProtocolType.of("a");
    private static final ProtocolType B = ProtocolType.of("b");
    private static final Service<String, String> WHERE = Service.of("/where", String.class, String.class);
    private static final Topic<Integer> NUMBERS = Topic.of("/numbers", Integer.class);

    @RegisterExtension
    final Factories factories = new Factories();

    private final InProcessProvider first = new InProcessProvider(A);
    private final InProcessProvider second = new InProcessProvider(B);

    private static String where(String request) {
        return CallContext.current().protocol().id();
    }

    private static void awaitProtocols(InterfaceHandle handle, ProtocolType... expected) {
        await().atMost(Wait.PATIENCE)
                .pollInterval(Duration.ofMillis(5))
                .until(handle::protocols, List.of(expected)::equals);
    }

    @Test
    void callsMoveOnWhenATransportFailsAndReturnWithIt() {
        Server server = factories.on(first, second).createServer(WHERE, FallbackTest::where);
        InterfaceFactory calling = factories.on(first, second);
        Client<String, String> client = calling.createClient(WHERE);
        awaitProtocols(client, A);
        awaitProtocols(server, A, B);
        assertThat(client.call("")).isEqualTo("a");

        first.cut();
        assertThat(client.call("")).isEqualTo("b");
        awaitProtocols(server, B);
        assertThat(calling.getAvailableProtocols()).contains(B).doesNotContain(A);

        first.resume();
        awaitProtocols(client, A);
        assertThat(client.call("")).isEqualTo("a");
        EventRecorder events = factories.events(calling);
        assertThat(events.await(Kind.TRANSPORT_LOST, "cut").protocol()).contains(A);
        assertThat(events.await(Kind.TRANSPORT_CHOSEN, "not on a").protocol()).contains(B);
        assertThat(events.await(Kind.TRANSPORT_BACK).protocol()).contains(A);
    }

    @Test
    void endsWithDifferentChainsMeetOnWhatTheyShare() {
        factories.on(second).createServer(WHERE, FallbackTest::where);
        assertThat(factories.on(first, second).createClient(WHERE).call("")).isEqualTo("b");
    }

    @Test
    void aCallThatMayHaveRunIsNotSentAgain() {
        AtomicInteger runs = new AtomicInteger();
        InterfaceFactory serving = factories.on(first, second);
        awaitProtocols(
                serving.createServer(WHERE, request -> {
                    runs.incrementAndGet();
                    first.cut();
                    return where(request);
                }),
                A,
                B);
        Client<String, String> client = factories.on(first, second).createClient(WHERE);
        awaitProtocols(client, A);
        InterfaceException error = catchThrowableOfType(InterfaceException.class, () -> client.call(""));
        assertThat(error.delivery()).isEqualTo(Delivery.UNKNOWN);
        assertThat(client.call("")).isEqualTo("b");
        assertThat(runs).hasValue(2);
    }

    @Test
    void aHandlersErrorIsNoReasonToFallBack() {
        AtomicInteger runs = new AtomicInteger();
        factories.on(first, second).createServer(WHERE, request -> {
            throw new InterfaceException(ErrorCode.UNAVAILABLE, "run " + runs.incrementAndGet());
        });
        assertThatThrownBy(() -> factories.on(first, second).createClient(WHERE).call(""))
                .hasMessage("run 1");
        assertThat(runs).hasValue(1);
    }

    @Test
    void interfacesTakeUpATransportThatWasDownAtTheStart() {
        first.cut();
        Server server = factories.on(first).createServer(WHERE, FallbackTest::where);
        Future<String> call = factories.on(first).createClient(WHERE).callAsync("");
        assertThat(server.protocols()).isEmpty();
        first.resume();
        assertThat(Wait.result(call)).isEqualTo("a");
    }

    @Test
    void aSubscriberOnBothGetsEachMessageOnceThroughCuts() {
        Recorder<Integer> got = new Recorder<>();
        Subscriber subscriber = factories.on(first, second).createSubscriber(NUMBERS, got);
        Publisher<Integer> publisher = factories.on(first, second).createPublisher(NUMBERS);
        assertThat(publisher.awaitSubscribers(1, Wait.PATIENCE)).isTrue();
        int sent = 0;
        for (InProcessProvider victim : List.of(first, second, first)) {
            awaitProtocols(subscriber, A, B);
            awaitProtocols(publisher, A, B);
            for (int i = 0; i < 600; i++) {
                publisher.publish(++sent);
                if (i == 300) {
                    victim.cut();
                }
            }
            victim.resume();
        }
        assertThat(got.awaitCount(sent))
                .isEqualTo(IntStream.rangeClosed(1, sent).boxed().toList());
        assertThat(publisher.subscriberCount()).isEqualTo(1);
    }

    @Test
    void whatIsPublishedDuringAnOutageArrivesAfterIt() {
        Recorder<Integer> got = new Recorder<>();
        factories.on(first).createSubscriber(NUMBERS, got);
        Publisher<Integer> publisher = factories.on(first).createPublisher(NUMBERS);
        assertThat(publisher.awaitSubscribers(1, Wait.PATIENCE)).isTrue();
        first.cut();
        publisher.publish(1);
        first.resume();
        publisher.publish(2);
        assertThat(got.awaitCount(2)).containsExactly(1, 2);
    }

    @Test
    void eachTypeHasItsOwnChain() {
        InterfaceFactory factory =
                factories.open(Factories.builder(first, second).setting("chain.server", "b"));
        factory.setFallbackChain(InterfaceType.PUBLISHER, List.of(B, A));
        awaitProtocols(factory.createServer(WHERE, FallbackTest::where), B);
        awaitProtocols(factory.createPublisher(NUMBERS), B, A);
        awaitProtocols(factory.createSubscriber(NUMBERS, message -> {}), A, B);
        assertThatThrownBy(() -> factory.setFallbackChain(InterfaceType.CLIENT, List.of()))
                .hasMessageContaining("at least one");
    }

    @Test
    void providersLeaveAndReturnInAnyOrder() {
        InterfaceFactory factory = factories.on(first, second);
        Server server = factory.createServer(WHERE, FallbackTest::where);
        Client<String, String> client = factory.createClient(WHERE);
        factory.unregisterProvider(A);
        factory.unregisterProvider(B);
        assertThat(server.protocols()).isEmpty();
        assertThat(factory.getAvailableProtocols()).doesNotContain(A, B);
        factory.registerProvider(second);
        assertThat(client.call("")).isEqualTo("b");
        factory.registerProvider(first);
        awaitProtocols(client, A);
    }

    @Test
    void aProviderThatIsRegisteredLaterJoinsTheDefaultChain() {
        InterfaceFactory factory = factories.open(
                InterfaceFactory.builder("test").provider(ForwardingTransport.around(first, transport -> transport)));
        Server server = factory.createServer(WHERE, FallbackTest::where);
        factory.registerProvider(ForwardingTransport.around(second, transport -> transport));
        assertThat(server.protocols()).containsSubsequence(A, B);
    }
}
