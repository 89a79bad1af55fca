package io.polywire.zenoh.internal.node;

import static io.polywire.zenoh.internal.node.Nodes.await;
import static io.polywire.zenoh.internal.node.Nodes.endpoint;
import static io.polywire.zenoh.internal.node.Nodes.watch;
import static org.assertj.core.api.Assertions.assertThat;

import io.polywire.zenoh.internal.session.Entity.Kind;
import io.polywire.zenoh.internal.session.KeyExpr;
import io.polywire.zenoh.internal.session.Value;
import io.polywire.zenoh.internal.session.ZenohSession.Handle;
import io.polywire.zenoh.internal.session.ZenohSession.Watch;
import io.polywire.zenoh.internal.wire.Declaration;
import io.polywire.zenoh.internal.wire.NetworkMessage;
import io.polywire.zenoh.internal.wire.NetworkMessage.Declare;
import io.polywire.zenoh.internal.wire.NetworkMessage.Interest;
import io.polywire.zenoh.internal.wire.Role;
import io.polywire.zenoh.internal.wire.WireKey;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.time.Duration;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** Who is told of which declaration, message by message. */
class InterestsTest {
    @AutoClose
    private final Nodes nodes = new Nodes();

    private Node node;

    @Test
    void aPeerIsToldEverythingAndThenThatThisWasAll() throws IOException {
        try (ScriptedNode peer = linkedFrom(Role.PEER)) {
            assertThat(added(peer.next()).key().suffix()).isEqualTo("a/old");
            assertThat(peer.next()).isEqualTo(new Declare(OptionalInt.of(0), new Declaration.Final()));
        }
    }

    @Test
    void aClientIsToldOnlyWhatItAsksForWhileItAsks() throws IOException {
        try (ScriptedNode client = linkedFrom(Role.CLIENT)) {
            client.send(new Interest(7, true, true, Set.of(Kind.SUBSCRIBER), WireKey.of("a/*"), false));
            Declare current = client.next(Declare.class);
            assertThat(current.interest()).hasValue(7);
            assertThat(added(current).key().suffix()).isEqualTo("a/old");
            assertThat(client.next()).isEqualTo(new Declare(OptionalInt.of(7), new Declaration.Final()));

            node.declareToken(KeyExpr.of("a/token"));
            subscribe("b/other").close();
            subscribe("a/new").close();
            Declaration.Added future = added(client.next());
            assertThat(future.key().suffix()).isEqualTo("a/new");
            assertThat(client.next())
                    .isEqualTo(new Declare(new Declaration.Removed(Kind.SUBSCRIBER, future.id(), WireKey.NONE)));

            client.send(Interest.end(7));
            assertNothingMore(client);
            subscribe("a/late");
            assertNothingMore(client);
        }
    }

    @Test
    void anAggregateInterestGetsOneDeclarationUnderItsOwnKey() throws IOException {
        try (ScriptedNode client = linkedFrom(Role.CLIENT)) {
            Handle first = subscribe("b/**");
            Handle second = subscribe("b/*");
            client.send(new Interest(7, true, true, Set.of(Kind.SUBSCRIBER), WireKey.of("b/c"), true));
            Declaration.Added one = added(client.next());
            assertThat(one.key().suffix()).isEqualTo("b/c");
            assertThat(client.next()).isEqualTo(new Declare(OptionalInt.of(7), new Declaration.Final()));
            first.close();
            assertNothingMore(client);
            second.close();
            assertThat(client.next())
                    .isEqualTo(new Declare(new Declaration.Removed(Kind.SUBSCRIBER, one.id(), WireKey.NONE)));
        }
    }

    @Test
    void aRouterIsAskedForEachWatchAndWhatItSaidGoesWithTheWatch() throws Exception {
        try (ScriptedNode router = linkedTo(Role.ROUTER)) {
            Watch first = watch(node, Kind.SUBSCRIBER, "a");
            Interest asked = router.next(Interest.class);
            assertThat(asked)
                    .isEqualTo(new Interest(asked.id(), true, true, Set.of(Kind.SUBSCRIBER), WireKey.of("a"), false));
            var told = new Declare(new Declaration.Added(Kind.SUBSCRIBER, 0, WireKey.of("a"), false));
            router.send(told, told);
            assertNothingMore(router);
            assertThat(first.current()).hasSize(1);

            first.close();
            assertThat(router.next()).isEqualTo(Interest.end(asked.id()));
            router.send(told);
            assertNothingMore(router);
            assertThat(watch(node, Kind.SUBSCRIBER, "a").current()).isEmpty();
            assertThat(router.next(Interest.class).id()).isNotEqualTo(asked.id());
        }
    }

    @Test
    void aRoutersUndeclarationByKeyLeavesTheTokenWithIdZeroAlone() throws Exception {
        try (ScriptedNode router = linkedTo(Role.ROUTER)) {
            Watch tokens = watch(node, Kind.TOKEN, "*");
            router.next(Interest.class);
            router.send(
                    new Declare(new Declaration.Added(Kind.TOKEN, 0, WireKey.of("a"), false)),
                    new Declare(new Declaration.Removed(Kind.TOKEN, 0, WireKey.of("b"))));
            assertNothingMore(router);
            assertThat(tokens.current()).hasSize(1);
            router.send(new Declare(new Declaration.Removed(Kind.TOKEN, 0, WireKey.NONE)));
            await().until(() -> tokens.current().isEmpty());
        }
    }

    @Test
    void aClientKeepsWhatAPeerTellsItUnaskedAndWaitsForNoMore() throws Exception {
        try (ScriptedNode peer = linkedTo(Role.PEER)) {
            peer.send(
                    new Declare(new Declaration.Added(Kind.QUERYABLE, 1, WireKey.of("a"), false)),
                    new Declare(OptionalInt.of(0), new Declaration.Final()));
            node.syncRouters(Duration.ofDays(1));
            assertThat(watch(node, Kind.QUERYABLE, "a").current()).hasSize(1);
        }
    }

    private ScriptedNode linkedFrom(Role role) throws IOException {
        node = nodes.listening("tcp/127.0.0.1:0");
        subscribe("a/old");
        return ScriptedNode.connect(endpoint(node)).open(role);
    }

    private ScriptedNode linkedTo(Role role) throws Exception {
        try (var listener = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            var opening = new FutureTask<>(() -> nodes.client("tcp/127.0.0.1:" + listener.getLocalPort()));
            new Thread(opening).start();
            ScriptedNode router = ScriptedNode.accept(listener).answer(role);
            node = opening.get();
            return router;
        }
    }

    private Handle subscribe(String key) {
        return node.declareSubscriber(KeyExpr.of(key), (at, value) -> {});
    }

    private static Declaration.Added added(NetworkMessage message) {
        return (Declaration.Added) ((Declare) message).declaration();
    }

    /** The answer to a query for nothing comes after whatever was sent before it. */
    private static void assertNothingMore(ScriptedNode other) throws IOException {
        other.send(new NetworkMessage.Request(1, WireKey.of("nothing"), Value.EMPTY, false, 0));
        assertThat(other.next()).isEqualTo(new NetworkMessage.ResponseFinal(1));
    }
}
