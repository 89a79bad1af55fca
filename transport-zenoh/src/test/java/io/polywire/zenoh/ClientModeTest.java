package io.polywire.zenoh;

import static io.polywire.zenoh.internal.node.Nodes.BOUND;
import static io.polywire.zenoh.internal.node.Nodes.await;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.polywire.Client;
import io.polywire.Delivery;
import io.polywire.InterfaceEvent;
import io.polywire.InterfaceException;
import io.polywire.InterfaceFactory;
import io.polywire.Publisher;
import io.polywire.Server;
import io.polywire.Service;
import io.polywire.Subscriber;
import io.polywire.Topic;
import io.polywire.testbrokers.Deployment;
import io.polywire.testbrokers.Flood;
import io.polywire.testkit.EventRecorder;
import io.polywire.testkit.FaultProxy;
import io.polywire.testkit.Recorder;
import io.polywire.testkit.Wait;
import io.polywire.zenoh.internal.link.Locator;
import io.polywire.zenoh.internal.node.RouterModel;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Factories whose routers come and go. The routers are {@link RouterModel}s. */
class ClientModeTest {
    private static final Service<String, String> ECHO = Service.of("/echo", String.class, String.class);
    private static final Topic<Integer> NUMBERS = Topic.of("/numbers", Integer.class);

    private final RouterModel first = new RouterModel();
    private final RouterModel second = new RouterModel();
    private final List<InterfaceFactory> factories = new ArrayList<>();
    private final EventRecorder events = new EventRecorder();

    @AfterEach
    void close() {
        try (first;
                second) {
            factories.forEach(InterfaceFactory::close);
        }
    }

    private InterfaceFactory client(String moduleId, String... routers) {
        InterfaceFactory factory = InterfaceFactory.builder("test")
                .moduleId(moduleId)
                .setting("chain", "zenoh")
                .setting("call_timeout", "30s")
                .settings(ZenohSettings.builder()
                        .mode(ZenohSettings.Mode.CLIENT)
                        .connect(routers)
                        .build())
                .build();
        factories.add(factory);
        return factory;
    }

    @Test
    void clientsMoveToWhicheverRouterIsLeftAndDeclareEverythingAgain() throws IOException {
        String[] routers = {first.start(), second.start()};
        InterfaceFactory server = client("server", routers);
        var numbers = new Recorder<Integer>();
        var late = new Recorder<Integer>();
        server.createServer(ECHO, text -> text);
        server.createSubscriber(NUMBERS, numbers);
        InterfaceFactory panel = client("panel", routers);
        panel.addListener(events);
        Client<String, String> echo = panel.createClient(ECHO);
        Publisher<Integer> publisher = panel.createPublisher(NUMBERS);

        for (int round = 1; round <= 5; round++) {
            assertThat(echo.call("round " + round)).isEqualTo("round " + round);
            assertThat(publisher.awaitSubscribers(1, BOUND)).isTrue();
            publisher.publish(round);
            numbers.awaitCount(round);

            RouterModel inUse = round % 2 == 1 ? first : second;
            if (round > 1) {
                (inUse.equals(first) ? second : first).start();
            }
            Subscriber brief = server.createSubscriber(NUMBERS, late);
            assertThat(publisher.awaitSubscribers(2, BOUND)).isTrue();
            inUse.stop();
            brief.close();
            int moves = round;
            await().until(() -> events.of(InterfaceEvent.Kind.TRANSPORT_BACK).size() >= moves);
        }
        assertThat(numbers.all()).containsExactly(1, 2, 3, 4, 5);
        assertThat(late.all()).isEmpty();
    }

    @Test
    void aCallThatExpiredOnAStalledLinkDoesNotRunWhenTheLinkRecovers() throws IOException {
        var handled = new Recorder<String>();
        client("server", first.start()).createServer(ECHO, text -> {
            handled.accept(text);
            return text;
        });
        try (var cable = FaultProxy.tcp(Locator.parse(first.endpoint()).port())) {
            Client<String, String> echo =
                    client("panel", "tcp/127.0.0.1:" + cable.port()).createClient(ECHO);
            echo.call("before");
            cable.stall();
            assertThatThrownBy(() -> echo.call("stale", Duration.ofMillis(100))).isInstanceOf(InterfaceException.class);
            Wait.elapse(Duration.ofMillis(500));
            cable.resume();
            echo.call("after");
            assertThat(handled.all()).containsExactly("before", "after");
        }
    }

    @Test
    @Tag("soak")
    void twoGibibytesAtAStalledRouterFitASmallHeapAndAreAllAccountedFor() throws IOException {
        try (var cable = FaultProxy.tcp(Locator.parse(first.start()).port());
                var deployment = new Deployment("zenoh")) {
            deployment.set("zenoh.mode", "client").set("zenoh.connect", "tcp/127.0.0.1:" + cable.port());
            assertThat(Flood.accountedFor(deployment, "broker", cable)).isEqualTo(Flood.MESSAGES);
        }
    }

    @Test
    void aRouterThatFallsSilentIsLeftForTheNext() throws IOException {
        client("server", second.start()).createServer(ECHO, text -> text);
        try (var cable = FaultProxy.tcp(Locator.parse(first.start()).port())) {
            InterfaceFactory panel = client("panel", "tcp/127.0.0.1:" + cable.port(), second.endpoint());
            panel.addListener(events);
            Client<String, String> echo = panel.createClient(ECHO);
            await().until(() -> !panel.getAvailableProtocols().isEmpty());
            cable.stall();
            events.await(InterfaceEvent.Kind.TRANSPORT_LOST, "silent for its lease");
            assertThat(echo.call("moved")).isEqualTo("moved");
        }
    }

    @Test
    void aReplicaThatHasClosedDoesNotLingerAsAStockServer() throws IOException {
        InterfaceFactory both = client("both", first.start());
        Server own = both.createServer(ECHO, text -> "own");
        Server other = client("other", first.endpoint()).createServer(ECHO, text -> "other");
        Client<String, String> echo = both.createClient(ECHO);
        await().until(() -> echo.call("").equals("other"));

        other.close();
        await().until(() -> both.discover(BOUND).stream()
                .noneMatch(found -> found.moduleId().equals("other")));
        for (int i = 0; i < 20; i++) {
            assertThat(echo.call("")).isEqualTo("own");
        }

        own.close();
        assertThat(both.discover(BOUND)).isEmpty();
        assertThatThrownBy(() -> echo.call("", Duration.ofMillis(200)))
                .isInstanceOfSatisfying(
                        InterfaceException.class, e -> assertThat(e.delivery()).isEqualTo(Delivery.NOT_SENT));
    }
}
