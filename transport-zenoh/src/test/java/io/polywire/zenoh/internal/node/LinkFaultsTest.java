package io.polywire.zenoh.internal.node;

import static io.polywire.zenoh.internal.node.Nodes.await;
import static io.polywire.zenoh.internal.node.Nodes.endpoint;
import static io.polywire.zenoh.internal.node.Nodes.find;
import static io.polywire.zenoh.internal.node.Nodes.text;
import static io.polywire.zenoh.internal.node.Nodes.watch;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.polywire.zenoh.internal.link.Limits;
import io.polywire.zenoh.internal.session.Encoding;
import io.polywire.zenoh.internal.session.Entity;
import io.polywire.zenoh.internal.session.Entity.Kind;
import io.polywire.zenoh.internal.session.KeyExpr;
import io.polywire.zenoh.internal.session.Lane;
import io.polywire.zenoh.internal.session.Neighbour;
import io.polywire.zenoh.internal.session.Value;
import io.polywire.zenoh.internal.session.ZenohId;
import io.polywire.zenoh.internal.session.ZenohSession.Watch;
import io.polywire.zenoh.internal.wire.Declaration;
import io.polywire.zenoh.internal.wire.Identity;
import io.polywire.zenoh.internal.wire.NetworkMessage;
import io.polywire.zenoh.internal.wire.NetworkMessage.Declare;
import io.polywire.zenoh.internal.wire.Role;
import io.polywire.zenoh.internal.wire.TransportMessage;
import io.polywire.zenoh.internal.wire.WireKey;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.LinkedBlockingQueue;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Whatever one neighbour does, another that was linked all along notices nothing. */
class LinkFaultsTest {
    private static final Identity STRANGER = new Identity(new ZenohId(0, 42), Role.PEER);
    private static final Declare TOKEN = new Declare(new Declaration.Added(Kind.TOKEN, 1, WireKey.of("t"), false));

    @AutoClose
    private final Nodes nodes = new Nodes();

    private Node server;
    private Neighbour bystander;

    @BeforeEach
    void linkABystander() throws IOException {
        server = nodes.listening("tcp/127.0.0.1:0");
        server.declareQueryable(KeyExpr.of("ping"), query -> query.endWith(text("pong"), Lane.CALL));
        bystander = find(nodes.client(endpoint(server)), Kind.QUERYABLE, "ping");
    }

    @AfterEach
    void theBystanderIsStillServed() {
        assertThat(Answers.ask(bystander, "ping", Value.EMPTY).lines()).containsExactly("pong");
    }

    private ScriptedNode connect() throws IOException {
        return ScriptedNode.connect(endpoint(server));
    }

    @ParameterizedTest
    @ValueSource(strings = {"17", "2500 1d0501ffffffff07", "2500 9d051e010178", "2500 3d0001ff010178", "0109010a"})
    void aMalformedBatchCostsItsLink(String batch) throws IOException {
        try (ScriptedNode peer = connect().open(Role.PEER)) {
            peer.sendBatch(HexFormat.of().parseHex(batch.replace(" ", "")));
            assertThat(peer.getsClosed()).isTrue();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"0400 01 08 01 0a", "0100 04", "0000", "0700 41 09 01 0a 0a 0100"})
    void aBadGreetingCostsItsConnection(String bytes) throws IOException {
        try (ScriptedNode peer = connect()) {
            peer.sendRaw(HexFormat.of().parseHex(bytes.replace(" ", "")));
            assertThat(peer.getsClosed()).isTrue();
        }
    }

    @Test
    void anUnknownKeyIdOrAnInvalidKeyCostsOnlyItsMessage() throws IOException {
        try (ScriptedNode peer = connect().open(Role.CLIENT)) {
            peer.send(
                    new NetworkMessage.Request(1, new WireKey(99, "", true), Value.EMPTY, false, 0),
                    new NetworkMessage.Request(2, WireKey.of("a//b"), Value.EMPTY, false, 0),
                    new Declare(new Declaration.KeyAdded(5, WireKey.of("pi"))),
                    new NetworkMessage.Request(3, new WireKey(5, "ng", true), Value.EMPTY, false, 0));
            assertThat(peer.next()).isEqualTo(new NetworkMessage.ResponseFinal(1));
            assertThat(peer.next()).isEqualTo(new NetworkMessage.ResponseFinal(2));
            assertThat(peer.next(NetworkMessage.Response.class).value()).isEqualTo(text("pong"));
        }
    }

    @Test
    void silentConnectionsDoNotLockOthersOut() throws IOException {
        var silent = new ArrayList<ScriptedNode>();
        try {
            for (int i = 0; i < Mesh.MAX_HANDSHAKES; i++) {
                silent.add(connect());
            }
            Neighbour latecomer = find(nodes.client(endpoint(server)), Kind.QUERYABLE, "ping");
            assertThat(Answers.ask(latecomer, "ping", Value.EMPTY).lines()).containsExactly("pong");
            assertThat(silent.get(0).getsClosed()).isTrue();
        } finally {
            for (ScriptedNode each : silent) {
                each.close();
            }
        }
    }

    @Test
    void endlessDeclarationsCostTheirLink() throws IOException {
        try (ScriptedNode peer = connect().open(Role.PEER)) {
            WireKey key = WireKey.of("k".repeat(60_000));
            assertThatThrownBy(() -> {
                        for (int id = 0; id < 5000; id++) {
                            peer.send(new Declare(new Declaration.Added(Kind.TOKEN, id, key, false)));
                        }
                    })
                    .isInstanceOf(IOException.class);
        }
    }

    @Test
    void aNeighbourThatIsSilentPastItsLeaseIsLostWithWhatItDeclared() throws Exception {
        var losses = new LinkedBlockingQueue<String>();
        server.watch(
                List.of(new Entity.Filter(Kind.TOKEN, KeyExpr.of("t"))), (all, loss) -> loss.ifPresent(losses::add));
        try (ScriptedNode peer = connect().open(STRANGER, Duration.ofSeconds(1))) {
            peer.send(TOKEN);
            assertThat(Nodes.next(losses)).contains("silent for its lease of 1000 ms");
            assertThat(peer.getsClosed()).isTrue();
        }
    }

    @Test
    void anIdleLinkIsKeptAliveWithinTheShorterLease() throws IOException {
        try (ScriptedNode peer = connect().open(new Identity(STRANGER.id(), Role.CLIENT), Duration.ofSeconds(1))) {
            // Were they paced by this side's own lease of 30 s, the silent peer's would run out first.
            for (int i = 0; i < 6; i++) {
                assertThat(peer.nextTransport()).isEqualTo(new TransportMessage.KeepAlive());
                peer.send(new TransportMessage.KeepAlive());
            }
        }
    }

    @Test
    void theQueueToANeighbourThatDoesNotReadIsBoundedLaneByLane() throws IOException {
        try (ScriptedNode peer = connect().open(Role.PEER)) {
            peer.send(TOKEN);
            Neighbour stuck = find(server, Kind.TOKEN, "t");
            var limits = new Limits(Nodes.MAX_PAYLOAD);
            var megabyte = new Value(new byte[1 << 20], Encoding.BYTES);
            long sent = 0;
            for (Lane lane : List.of(Lane.BULK, Lane.CALL, Lane.CONTROL)) {
                long before = sent;
                while (stuck.put(KeyExpr.of("k"), megabyte, lane)) {
                    sent += megabyte.payload().length;
                    assertThat(sent)
                            .as("with room for the kernel's buffers")
                            .isLessThan(limits.queue(lane) + (16 << 20));
                }
                assertThat(sent).isGreaterThan(before);
                assertThat(stuck.isCongested()).isEqualTo(lane != Lane.CONTROL);
            }
            assertThat(peer.getsClosed()).isTrue();
        }
    }

    @Test
    void aNodeThatDialsAgainReplacesItsOldLink() throws IOException {
        Watch tokens = watch(server, Kind.TOKEN, "t");
        try (ScriptedNode old = connect().open(STRANGER, Nodes.BOUND)) {
            old.send(TOKEN);
            Neighbour first = find(server, Kind.TOKEN, "t");
            try (ScriptedNode again = connect().open(STRANGER, Nodes.BOUND)) {
                again.send(TOKEN);
                assertThat(old.getsClosed()).isTrue();
                await().untilAsserted(() -> assertThat(tokens.current())
                        .singleElement()
                        .extracting(Entity::via)
                        .isNotSameAs(first));
            }
        }
    }

    @Test
    void anInterruptedSenderDoesNotCloseTheLink() {
        Thread.currentThread().interrupt();
        Answers answers = Answers.ask(bystander, "ping", Value.EMPTY);
        assertThat(Thread.interrupted()).isTrue();
        assertThat(answers.lines()).containsExactly("pong");
    }
}
