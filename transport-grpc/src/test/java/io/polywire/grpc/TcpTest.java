package io.polywire.grpc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.polywire.Action;
import io.polywire.CallContext;
import io.polywire.Delivery;
import io.polywire.ErrorCode;
import io.polywire.GoalHandle;
import io.polywire.InterfaceEvent;
import io.polywire.InterfaceException;
import io.polywire.InterfaceFactory;
import io.polywire.ProtocolUnavailableException;
import io.polywire.Service;
import io.polywire.Topic;
import io.polywire.testkit.FaultProxy;
import io.polywire.testkit.Ports;
import io.polywire.testkit.Recorder;
import io.polywire.testkit.Wait;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Factories that share no run directory, and so meet only at {@code grpc.listen} and {@code grpc.connect}. */
class TcpTest {
    private static final Service<String, String> ECHO = Service.of("/test/echo", String.class, String.class);
    private static final Action<Integer, Integer, String> COUNT =
            Action.of("/test/count", Integer.class, Integer.class, String.class);
    private static final Topic<Integer> NUMBERS = Topic.of("/test/numbers", Integer.class);

    @RegisterExtension
    final Site site = new Site();

    private final int port = Ports.free();
    private final String address = Site.loopback(port);

    @Test
    void callsAndGoalsWorkWhicheverSideStartsFirst() {
        InterfaceFactory dialer = site.dialing(address);
        Future<String> early = dialer.createClient(ECHO).callAsync("");
        InterfaceFactory listener = site.listening(address);
        listener.createServer(ECHO, request -> {
            var peer = CallContext.current().peer();
            return peer.module() + " " + peer.address();
        });
        listener.createActionServer(COUNT, goal -> {
            IntStream.rangeClosed(1, goal.goal()).forEach(goal::publishFeedback);
            return "done";
        });

        assertThat(Wait.result(early)).matches("dialer 127\\.0\\.0\\.1:\\d+");
        Recorder<Integer> feedback = new Recorder<>();
        assertThat(dialer.createActionClient(COUNT).execute(3, feedback)).isEqualTo("done");
        assertThat(feedback.all()).containsExactly(1, 2, 3);
    }

    @ParameterizedTest(name = "the publisher listens: {0}")
    @ValueSource(booleans = {true, false})
    void aTopicFlowsWhicheverSideListens(boolean publisherListens) {
        InterfaceFactory listener = site.listening(address);
        InterfaceFactory dialer = site.dialing(address);
        Recorder<Integer> got = new Recorder<>();
        var subscriber = (publisherListens ? dialer : listener).createSubscriber(NUMBERS, got);
        var publisher = (publisherListens ? listener : dialer).createPublisher(NUMBERS);
        assertThat(publisher.awaitSubscribers(1, Wait.PATIENCE)).isTrue();
        List<Integer> all = IntStream.range(0, 3000).boxed().toList();

        all.forEach(publisher::publish);

        assertThat(got.awaitCount(all.size())).isEqualTo(all);
        subscriber.close();
        Wait.until("the subscriber to be gone", () -> publisher.subscriberCount() == 0);
        assertThat(site.events.of(InterfaceEvent.Kind.PEER_LOST))
                .allMatch(event -> event.message().contains("cannot connect"));
    }

    @Test
    void aSilentLinkIsNoticedOnBothSidesAndMended() {
        FaultProxy proxy = site.closeLater(FaultProxy.tcp(port));
        InterfaceFactory listener = site.open(
                site.builder("listener").setting("grpc.listen", address).setting("liveness_timeout", "2s"));
        InterfaceFactory dialer = site.open(site.builder("dialer")
                .setting("grpc.connect", Site.loopback(proxy.port()))
                .setting("liveness_timeout", "2s"));
        CompletableFuture<String> orphaned = new CompletableFuture<>();
        listener.createActionServer(COUNT, goal -> {
            CallContext.current().onCancel(() -> orphaned.complete("cancelled"));
            return Wait.result(orphaned);
        });
        listener.createServer(ECHO, request -> request);
        Recorder<Integer> got = new Recorder<>();
        listener.createSubscriber(NUMBERS, got);
        var publisher = dialer.createPublisher(NUMBERS);
        var client = dialer.createClient(ECHO);
        GoalHandle<String> goal = dialer.createActionClient(COUNT).sendGoal(0, feedback -> {});
        assertThat(publisher.awaitSubscribers(1, Wait.PATIENCE)).isTrue();

        proxy.stall();
        publisher.publish(1);

        assertThat(Site.failure(ErrorCode.UNAVAILABLE, Delivery.UNKNOWN, () -> Wait.result(goal.result())))
                .contains("no heartbeat");
        Wait.result(orphaned);
        site.events.await(InterfaceEvent.Kind.PEER_LOST, "subscriber /test/numbers", "no heartbeat came for");
        proxy.resume();
        assertThat(client.call("back")).isEqualTo("back");
        publisher.publish(2);
        assertThat(got.awaitCount(2)).containsExactly(1, 2);
    }

    @Test
    void aCallThatExpiredOnTheWayNeverRunsAndOneThatRanIsNotRepeated() {
        FaultProxy proxy = site.closeLater(FaultProxy.tcp(port));
        Recorder<String> handled = new Recorder<>();
        InterfaceFactory listener = site.open(
                site.builder("listener").setting("grpc.listen", address).setting("liveness_timeout", "1h"));
        listener.createServer(ECHO, request -> {
            handled.accept(request);
            if (request.equals("cut")) {
                proxy.cut();
            }
            return request;
        });
        var client = site.open(site.builder("dialer")
                        .setting("grpc.connect", Site.loopback(proxy.port()))
                        .setting("liveness_timeout", "1h"))
                .createClient(ECHO);
        client.call("first");

        proxy.stall();
        Site.failure(
                ErrorCode.DEADLINE_EXCEEDED, Delivery.UNKNOWN, () -> client.call("expired", Duration.ofMillis(300)));
        // The listener knows the dialer's clock only to within the quickest trip so far.
        Wait.elapse(Duration.ofMillis(500));
        proxy.resume();
        Site.failure(ErrorCode.UNAVAILABLE, Delivery.UNKNOWN, () -> client.call("cut"));
        Wait.until("the server to be gone", () -> client.protocols().isEmpty());
        proxy.resume();
        client.call("last");

        assertThat(handled.all()).containsExactly("first", "cut", "last");
    }

    @Test
    void anAddressThatIsTakenOrDownIsNamed() {
        site.listening(address).createServer(ECHO, request -> request);
        InterfaceFactory rival = site.open(site.builder("rival").setting("grpc.listen", address));
        String nobody = Site.loopback(Ports.free());
        var client = site.dialing(nobody).createClient(ECHO);

        assertThatThrownBy(() -> rival.createServer(ECHO, request -> request))
                .isInstanceOf(ProtocolUnavailableException.class)
                .hasMessageContainingAll("cannot listen at " + address, "grpc.listen", "in use");
        assertThat(Site.failure(ErrorCode.UNAVAILABLE, Delivery.NOT_SENT, () -> client.call("", Duration.ofMillis(50))))
                .contains("cannot connect to " + nobody, "refused");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"50051", "localhost", "localhost:0", "host:65536", "::1:80", "http://host:80", "unix://a/b"})
    void aBadAddressNamesItsKeyAndWhatWasExpected(String text) {
        assertThatThrownBy(() -> site.dialing(text))
                .isInstanceOf(InterfaceException.class)
                .hasMessageContainingAll("grpc.connect", "expected");
    }
}
