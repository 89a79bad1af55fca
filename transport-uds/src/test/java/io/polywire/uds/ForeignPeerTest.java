package io.polywire.uds;

import static io.polywire.uds.Factories.ECHO;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.polywire.Client;
import io.polywire.Delivery;
import io.polywire.ErrorCode;
import io.polywire.InterfaceEvent;
import io.polywire.InterfaceException;
import io.polywire.InterfaceFactory;
import io.polywire.InterfaceOptions;
import io.polywire.InterfaceType;
import io.polywire.Qos;
import io.polywire.Topic;
import io.polywire.spi.Endpoint;
import io.polywire.spi.Reply;
import io.polywire.testkit.Recorder;
import io.polywire.testkit.Wait;
import io.polywire.uds.internal.frame.Frame;
import java.io.IOException;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.ServerSocketChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Peers that speak the documented frames by hand, well or badly. */
final class ForeignPeerTest {
    private final Factories factories = new Factories();

    @AfterEach
    void close() {
        factories.close();
    }

    private static Frame request(long exchange, long stamp, long limit, String json) {
        return new Frame.Open(1, exchange, stamp, limit, null, Map.of(), RawPeer.json(json));
    }

    private RawPeer echoClient() throws IOException {
        return new RawPeer(factories.echoSocket()).attach(InterfaceType.CLIENT, ECHO.name());
    }

    @Test
    void aRequestThatExpiredOnItsWayIsNotRun() throws IOException {
        Recorder<String> ran = new Recorder<>();
        factories.open("calculator").createServer(ECHO, text -> {
            ran.accept(text);
            return text;
        });
        try (RawPeer peer = echoClient()) {
            long minute = TimeUnit.MINUTES.toNanos(1);
            peer.send(request(1, System.nanoTime() - 2 * minute, minute, "\"stale\""));
            assertThat(peer.await(Frame.Answer.class).reply().code()).isEqualTo(ErrorCode.DEADLINE_EXCEEDED);
            peer.send(request(2, 0, 0, "\"fresh\""));
            assertThat(peer.await(Frame.Answer.class).reply().payload().bytes())
                    .asString()
                    .isEqualTo("\"fresh\"");
        }
        assertThat(ran.all()).containsExactly("fresh");
    }

    @Test
    void handlersWaitWhileTheirCallerReadsNoReplies() throws IOException {
        int requests = 200;
        String reply = "x".repeat(1 << 20);
        Recorder<String> ran = new Recorder<>();
        InterfaceFactory.Builder calculator = factories
                .builder("calculator")
                .setting("max_concurrent_calls", 1)
                .setting("stall_timeout", "1ms");
        InterfaceFactory factory = factories.open(calculator);
        factory.createServer(ECHO, text -> {
            ran.accept(text);
            return reply;
        });
        try (RawPeer peer = echoClient()) {
            for (int i = 1; i <= requests; i++) {
                peer.send(request(i, 0, 0, "\"more\""));
            }
            Wait.until(
                    "a request to be refused",
                    () -> factory.statistics().get(0).total().errors() > 0);
            assertThat(ran.size()).isLessThan(20);
            List<Reply.Kind> kinds = new ArrayList<>();
            for (int i = 1; i <= requests; i++) {
                kinds.add(peer.await(Frame.Answer.class).reply().kind());
            }
            assertThat(Collections.frequency(kinds, Reply.Kind.OK)).isEqualTo(ran.size());
        }
    }

    @Test
    void aRequestForAServerThatIsNotThereIsNotDelivered() throws IOException {
        factories.open("calculator").createServer(ECHO, text -> text);
        try (RawPeer peer = new RawPeer(factories.echoSocket()).attach(InterfaceType.CLIENT, "/calculator/other")) {
            peer.send(request(1, 0, 0, "\"x\""));
            assertThat(peer.await(Frame.Detach.class).channel()).isEqualTo(1);
            assertThat(peer.await(Frame.Answer.class).reply().kind()).isEqualTo(Reply.Kind.NOT_DELIVERED);
        }
    }

    @Test
    void aForeignPublisherNeedsNoSequenceNumbers() throws IOException {
        Recorder<String> heard = new Recorder<>();
        factories.open("panel").createSubscriber(Topic.of("/news", String.class), heard);
        Path file = factories.scratch.files().stream()
                .filter(path -> path.toString().endsWith(".sub.sock"))
                .findFirst()
                .orElseThrow();
        try (RawPeer peer =
                new RawPeer(factories.scratch.path().resolve(file)).attach(InterfaceType.PUBLISHER, "/news")) {
            peer.send(new Frame.Message(1, 0, RawPeer.json("\"one\"")));
            peer.send(new Frame.Message(1, 0, RawPeer.json("\"two\"")));
            assertThat(heard.awaitCount(2)).containsExactly("one", "two");
        }
    }

    @Test
    void aBadFrameEndsItsConnectionWithTheReasonAndNoOther() throws IOException {
        factories.open("calculator").createServer(ECHO, text -> text);
        Client<String, String> client = factories.open("panel").createClient(ECHO);
        Map<String, String> faults = Map.of(
                "7fffffff00000700",
                "2147483647 bytes, but max_message_size is 16777216",
                "0000000000006300",
                "unknown type 99",
                "00000000000207000000",
                "cut short",
                "0000000000000d00",
                "only the listening side may send");
        for (Map.Entry<String, String> fault : faults.entrySet()) {
            try (RawPeer peer = echoClient()) {
                peer.send(ByteBuffer.wrap(HexFormat.of().parseHex(fault.getKey())));
                assertThat(peer.await(Frame.Goodbye.class).reason()).contains(fault.getValue());
            }
            assertThat(client.call("still here")).isEqualTo("still here");
        }
        assertThat(factories.events.of(InterfaceEvent.Kind.PEER_LOST)).isEmpty();
    }

    @Test
    void aSilentConnectionGivesWayWhenTheLimitIsReachedAndASpeakingOneDoesNot() throws IOException {
        factories
                .open(factories
                        .builder("calculator")
                        .settings(UdsSettings.builder().maxConnections(1).build())
                        .setting("connect_timeout", "1h"))
                .createServer(ECHO, text -> text);
        try (RawPeer silent = new RawPeer(factories.echoSocket())) {
            silent.await(Frame.Hello.class);
            Client<String, String> first = factories.open("first").createClient(ECHO);
            assertThat(first.call("in")).isEqualTo("in");
            assertThat(silent.await(Frame.Goodbye.class).reason()).contains("max_connections");

            Client<String, String> second = factories.open("second").createClient(ECHO);
            factories.events.await(InterfaceEvent.Kind.PEER_LOST, "max_connections");
            assertThat(first.call("still in")).isEqualTo("still in");
            first.close();
            assertThat(second.call("at last")).isEqualTo("at last");
        }
    }

    @Test
    void onlyACleanGoodbyeLetsAnUnansweredCallGoAgain() throws IOException {
        try (ServerSocketChannel listener = ServerSocketChannel.open(StandardProtocolFamily.UNIX)) {
            Path path = factories.scratch.path().resolve("by-hand.sock");
            listener.bind(UnixDomainSocketAddress.of(path));
            CompletableFuture<String> call = factories
                    .open("panel")
                    .createClient(
                            ECHO,
                            InterfaceOptions.defaults()
                                    .withSettings(UdsSettings.builder()
                                            .socketPath(path)
                                            .build()))
                    .callAsync("once");
            takeRequestAndLeave(listener, true);
            takeRequestAndLeave(listener, false);
            InterfaceException failure = (InterfaceException)
                    catchThrowableOfType(CompletionException.class, call::join).getCause();
            assertThat(failure.code()).isEqualTo(ErrorCode.UNAVAILABLE);
            assertThat(failure.delivery()).isEqualTo(Delivery.UNKNOWN);
        }
    }

    private static void takeRequestAndLeave(ServerSocketChannel listener, boolean clean) throws IOException {
        try (RawPeer server = new RawPeer(listener.accept())) {
            server.send(new Frame.Hello(0, 0));
            int channel = server.await(Frame.Attach.class).channel();
            server.send(new Frame.Attached(
                    channel, Endpoint.ofForeign("", InterfaceType.SERVER, ECHO.name(), "", Qos.reliable())));
            assertThat(server.await(Frame.Open.class).payload().bytes())
                    .asString()
                    .isEqualTo("\"once\"");
            server.send(new Frame.Goodbye(clean, "done"));
        }
    }
}
