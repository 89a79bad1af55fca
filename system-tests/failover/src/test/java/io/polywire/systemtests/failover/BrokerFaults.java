package io.polywire.systemtests.failover;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.polywire.Action;
import io.polywire.CallContext;
import io.polywire.Client;
import io.polywire.Delivery;
import io.polywire.GoalHandle;
import io.polywire.InterfaceException;
import io.polywire.InterfaceFactory;
import io.polywire.InterfaceOptions;
import io.polywire.ProtocolType;
import io.polywire.ProtocolUnavailableException;
import io.polywire.Publisher;
import io.polywire.Service;
import io.polywire.Subscriber;
import io.polywire.Topic;
import io.polywire.testbrokers.BrokerProcess;
import io.polywire.testbrokers.Deployment;
import io.polywire.testbrokers.Flood;
import io.polywire.testkit.FaultProxy;
import io.polywire.testkit.Recorder;
import io.polywire.testkit.ScratchDirectory;
import io.polywire.testkit.Wait;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Faults of a broker, and of the way to it, that both broker transports ride out. */
abstract class BrokerFaults {
    private static final Duration LIVENESS = Duration.ofSeconds(2);
    private static final Topic<Integer> COUNT = Topic.of("/test/count", Integer.class);
    private static final Service<String, String> WHERE = Service.of("/test/where", String.class, String.class);

    private final ProtocolType protocol;
    private final String uriKey;
    private final BrokerProcess broker;
    private final FaultProxy link;
    private final ScratchDirectory scratch = ScratchDirectory.create();
    private final Deployment deployment;

    BrokerFaults(ProtocolType protocol, BrokerProcess broker) {
        this.protocol = protocol;
        this.uriKey = protocol + ".uri";
        this.broker = broker;
        this.link = FaultProxy.tcp(broker.port());
        this.deployment =
                new Deployment(protocol.id()).set(uriKey, broker.uri()).set("run_dir", scratch.path());
    }

    @AfterEach
    void close() {
        link.resume();
        deployment.close();
        link.close();
        broker.close();
        scratch.close();
    }

    private InterfaceFactory behindTheLink(String module) {
        return deployment.open(module, uriKey, broker.uriThrough(link.port()));
    }

    private static void publishToAll(Publisher<Integer> publisher, int subscribers, int message) {
        assertThat(publisher.awaitSubscribers(subscribers, Wait.PATIENCE)).isTrue();
        publisher.publish(message);
    }

    private static void assertUnknown(Future<?> exchange) {
        assertThatThrownBy(() -> Wait.result(exchange))
                .isInstanceOfSatisfying(
                        InterfaceException.class, e -> assertThat(e.delivery()).isEqualTo(Delivery.UNKNOWN));
    }

    @Test
    void anIdleSubscriberACallerAndAGoalNoticeASilentLinkAndRecover() {
        deployment.set("liveness_timeout", LIVENESS).set("call_timeout", "1h").set("connect_timeout", "5s");
        InterfaceFactory server = deployment.open("server");
        server.createServer(Deployment.ECHO, request -> request);
        Action<String, String, String> endless = Action.of("/test/endless", String.class, String.class, String.class);
        CompletableFuture<Boolean> cancelled = new CompletableFuture<>();
        server.createActionServer(endless, goal -> {
            Wait.until("the cancel", goal::isCancelRequested);
            return String.valueOf(cancelled.complete(true));
        });
        Publisher<Integer> publisher = server.createPublisher(COUNT);
        Recorder<Integer> heard = new Recorder<>();
        Subscriber idle = behindTheLink("listener").createSubscriber(COUNT, heard);
        InterfaceFactory caller = behindTheLink("caller");
        Client<String, String> client = caller.createClient(Deployment.ECHO);
        GoalHandle<String> goal = caller.createActionClient(endless).sendGoal("", feedback -> {});
        assertThat(client.call("before")).isEqualTo("before");
        publishToAll(publisher, 1, 1);
        heard.awaitCount(1);

        link.stall();
        long stalledAt = System.nanoTime();
        assertUnknown(client.callAsync("stalled"));
        assertUnknown(goal.result());
        Wait.until("the subscriber to notice", () -> idle.protocols().isEmpty());
        assertThat(Duration.ofNanos(System.nanoTime() - stalledAt)).isLessThan(LIVENESS.multipliedBy(2));
        Wait.result(cancelled);
        Wait.until("the publisher to notice", () -> publisher.subscriberCount() == 0);
        link.resume();

        assertThat(client.call("after")).isEqualTo("after");
        publishToAll(publisher, 1, 2);
        assertThat(heard.awaitCount(2)).containsExactly(1, 2);
    }

    @Test
    void afterEachRestartLiveSubscriptionsFireOnceAndClosedOnesNever() {
        Client<String, String> client = deployment.echo();
        Recorder<Integer> live = new Recorder<>();
        Recorder<Integer> closed = new Recorder<>();
        InterfaceFactory listener = deployment.open("listener");
        listener.createSubscriber(COUNT, live);
        Publisher<Integer> publisher = deployment.open("talker").createPublisher(COUNT);

        for (int restart = 1; restart <= 5; restart++) {
            Subscriber brief = listener.createSubscriber(COUNT, closed);
            assertThat(publisher.awaitSubscribers(2, Wait.PATIENCE)).isTrue();
            broker.kill();
            brief.close();
            Wait.until(
                    "the loss to be noticed",
                    () -> publisher.protocols().isEmpty() && client.protocols().isEmpty());
            broker.start();

            publishToAll(publisher, 1, restart);
            live.awaitCount(restart);
            assertThat(client.call("again")).isEqualTo("again");
        }
        assertThat(live.all()).containsExactly(1, 2, 3, 4, 5);
        assertThat(closed.all()).isEmpty();
    }

    @Test
    void aCallWhoseReplyIsCutOffRanOnceAndOneThatExpiredMeanwhileNever() {
        Recorder<String> handled = new Recorder<>();
        behindTheLink("server").createServer(Deployment.ECHO, request -> {
            handled.accept(request);
            if (request.equals("cut")) {
                link.cut();
            }
            return request;
        });
        Client<String, String> client = deployment.open("client").createClient(Deployment.ECHO);

        assertUnknown(client.callAsync("cut", Duration.ofHours(1)));
        assertThatThrownBy(() -> client.call("expired", Duration.ofMillis(200)))
                .isInstanceOfSatisfying(
                        InterfaceException.class, e -> assertThat(e.delivery()).isEqualTo(Delivery.NOT_SENT));
        link.resume();

        assertThat(client.call("after")).isEqualTo("after");
        assertThat(handled.all()).containsExactly("cut", "after");
    }

    @Test
    void aRequestThatExpiredInAStalledLinkDoesNotRunWhenItArrives() {
        deployment.set("liveness_timeout", "60s");
        Recorder<String> handled = new Recorder<>();
        behindTheLink("server").createServer(Deployment.ECHO, request -> {
            handled.accept(request);
            return request;
        });
        InterfaceFactory caller = deployment.open("client");
        Client<String, String> client = caller.createClient(Deployment.ECHO);
        assertThat(client.call("before")).isEqualTo("before");

        link.stall();
        Future<String> expired = client.callAsync("expired", Duration.ofMillis(200));
        // So much follows the request that its cancellation arrives well after it.
        String large = "x".repeat(8 << 20);
        Future<String> patient = client.callAsync(large);
        assertUnknown(expired);
        // The server knows the caller's clock only to within the quickest trip so far.
        Wait.elapse(Duration.ofSeconds(1));
        link.resume();

        assertThat(Wait.result(patient)).isEqualTo(large);
        assertThat(handled.all().stream().filter(request -> !request.equals(large)))
                .containsExactly("before");
    }

    @ParameterizedTest
    @ValueSource(strings = {"subscriber", "broker"})
    void twoGibibytesAtSomethingStuckFitASmallHeapAndAreAllAccountedFor(String stuck) {
        deployment.set(uriKey, broker.uriThrough(link.port()));
        assertThat(Flood.accountedFor(deployment, stuck, link)).isEqualTo(Flood.MESSAGES);
    }

    @Test
    void peersWithoutACommonRunDirectoryMeetOverTheBrokerAndAreToldWhy() {
        deployment.set("chain", "uds," + protocol);
        deployment
                .open("server", "run_dir", scratch.path().resolve("a"))
                .createServer(WHERE, request -> CallContext.current().protocol().id());
        InterfaceFactory caller =
                deployment.open("client", "run_dir", scratch.path().resolve("b"));
        Client<String, String> client = caller.createClient(WHERE);

        assertThat(client.call("")).isEqualTo(protocol.id());
        assertThat(client.protocols()).containsExactly(protocol);
        broker.kill();
        Wait.until("the loss to be noticed", () -> client.protocols().isEmpty());
        assertThatThrownBy(() -> client.call("", Duration.ofMillis(100)))
                .isInstanceOfSatisfying(ProtocolUnavailableException.class, e -> {
                    assertThat(e.reasons().get(ProtocolType.UDS)).contains("no such server");
                    assertThat(e.reasons().get(protocol)).contains("127.0.0.1:" + broker.port());
                });
    }

    @Test
    void callsMoveToTheNextTransportAndBackAndEachSubscriberGetsOneCopy() {
        deployment.set("chain", protocol + ",uds");
        InterfaceOptions onBroker = InterfaceOptions.defaults().withProtocols(protocol);
        InterfaceFactory far = deployment.open("far");
        far.createServer(WHERE, request -> CallContext.current().protocol().id());
        List<Recorder<Integer>> heard = List.of(new Recorder<>(), new Recorder<>(), new Recorder<>());
        far.createSubscriber(COUNT, heard.get(0), onBroker);
        far.createSubscriber(COUNT, heard.get(1), InterfaceOptions.defaults().withProtocols(ProtocolType.UDS));
        far.createSubscriber(COUNT, heard.get(2));
        InterfaceFactory near = deployment.open("near");
        Client<String, String> client = near.createClient(WHERE);
        Client<String, String> pinned = near.createClient(WHERE, onBroker);
        Publisher<Integer> publisher = near.createPublisher(COUNT);
        Wait.until("calls on the broker", () -> client.call("").equals(protocol.id()));
        publishToAll(publisher, 3, 1);

        broker.kill();
        Wait.until(
                "the loss to be noticed",
                () -> client.protocols().equals(List.of(ProtocolType.UDS))
                        && pinned.protocols().isEmpty());
        assertThat(client.call("")).isEqualTo("uds");
        assertThatThrownBy(() -> pinned.call("", Duration.ofMillis(100)))
                .isInstanceOf(ProtocolUnavailableException.class);
        publishToAll(publisher, 2, 2);
        broker.start();

        Wait.until("calls to return", () -> client.call("").equals(protocol.id()));
        assertThat(pinned.call("")).isEqualTo(protocol.id());
        publishToAll(publisher, 3, 3);
        heard.forEach(each -> assertThat(each.awaitCount(3)).containsExactly(1, 2, 3));
    }
}
