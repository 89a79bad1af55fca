package io.polywire.zenoh.internal.node;

import static io.polywire.zenoh.internal.node.Nodes.await;
import static io.polywire.zenoh.internal.node.Nodes.endpoint;
import static io.polywire.zenoh.internal.node.Nodes.find;
import static io.polywire.zenoh.internal.node.Nodes.freeEndpoint;
import static io.polywire.zenoh.internal.node.Nodes.parse;
import static io.polywire.zenoh.internal.node.Nodes.watch;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.polywire.zenoh.internal.link.Locator;
import io.polywire.zenoh.internal.session.Entity;
import io.polywire.zenoh.internal.session.Entity.Kind;
import io.polywire.zenoh.internal.session.KeyExpr;
import io.polywire.zenoh.internal.session.ZenohId;
import io.polywire.zenoh.internal.session.ZenohSession.Watch;
import io.polywire.zenoh.internal.wire.Identity;
import io.polywire.zenoh.internal.wire.Role;
import io.polywire.zenoh.internal.wire.ScoutingMessage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FindingNodesTest {
    @AutoClose
    private final Nodes nodes = new Nodes();

    @Test
    void aClientTakesTheFirstEndpointThatAnswersAndSaysWhenItHasLostIt() throws Exception {
        Node first = nodes.listening("tcp/127.0.0.1:0");
        Node second = nodes.listening("tcp/127.0.0.1:0");
        first.declareToken(KeyExpr.of("t"));
        second.declareToken(KeyExpr.of("t"));
        Node client = nodes.client(freeEndpoint(), endpoint(first), endpoint(second));
        Watch tokens = watch(client, Kind.TOKEN, "t");
        client.syncRouters(Nodes.BOUND);
        assertThat(tokens.current()).extracting(token -> token.via().id()).containsExactly(first.id());
        first.close();
        assertThat(Nodes.next(nodes.events)).contains(endpoint(first), "closed the link");
    }

    @Test
    void aSessionThatReachesNobodyNamesEachEndpoint() throws IOException {
        String[] dead = {freeEndpoint(), freeEndpoint()};
        assertThatThrownBy(() -> nodes.client(dead)).hasMessageContainingAll(dead[0], dead[1], "refused");
        assertThatThrownBy(() -> nodes.peer(dead)).hasMessageContainingAll(dead[0], dead[1], "refused");
    }

    @Test
    void aPeerDialsAgainAndDeclaresEverythingAgain() throws IOException {
        String meeting = freeEndpoint();
        Node dialling =
                nodes.open(Role.PEER, parse(meeting), parse("tcp/127.0.0.1:0"), Optional.empty(), Optional.empty());
        dialling.declareToken(KeyExpr.of("x"));
        dialling.declareSubscriber(KeyExpr.of("x"), (key, value) -> {});
        dialling.declareQueryable(KeyExpr.of("x"), query -> query.end());
        for (int life = 0; life < 2; life++) {
            try (Node listening = nodes.listening(meeting)) {
                for (Kind kind : Kind.values()) {
                    assertThat(find(listening, kind, "x").id()).isEqualTo(dialling.id());
                }
            }
        }
    }

    @Test
    void aPeerThatIsToldToConnectToItselfDoesNot() throws Exception {
        List<Locator> own = parse(freeEndpoint());
        Node node = nodes.open(Role.PEER, own, own, Optional.empty(), Optional.empty());
        node.declareToken(KeyExpr.of("t"));
        node.syncAll(Nodes.BOUND);
        assertThat(watch(node, Kind.TOKEN, "t").current()).hasSize(1);
    }

    @Test
    void peersThatStartAtOnceInOneFolderEndWithOneLinkEachAndLoseNone(@TempDir Path folder) throws Exception {
        int count = 6;
        var together = new CyclicBarrier(count);
        var losses = new CopyOnWriteArrayList<String>();
        var starts = new ArrayList<FutureTask<Watch>>();
        for (int i = 0; i < count; i++) {
            var start = new FutureTask<>(() -> {
                together.await();
                Node node = nodes.inFolder(() -> folder);
                node.declareToken(KeyExpr.of("t"));
                return node.watch(
                        List.of(new Entity.Filter(Kind.TOKEN, KeyExpr.of("t"))),
                        (tokens, loss) -> loss.ifPresent(losses::add));
            });
            starts.add(start);
            new Thread(start).start();
        }
        for (FutureTask<Watch> start : starts) {
            Watch tokens = start.get();
            await().until(() -> tokens.current().size() == count);
        }
        assertThat(losses).isEmpty();
    }

    @Test
    void ofTwoHandshakesThatCrossExactlyOneGoesOn() {
        var low = new ZenohId(0, 1);
        var high = new ZenohId(0, 2);
        // Every order of the four decisions in which each dialler decides after the other side has.
        for (String order : List.of("hLlH", "hlLH", "hlHL", "lhLH", "lhHL", "lHhL")) {
            var atLow = new Admission(low);
            var atHigh = new Admission(high);
            boolean lowsLink = true;
            boolean highsLink = true;
            for (int step = 0; step < order.length(); step++) {
                switch (order.charAt(step)) {
                    case 'h' -> lowsLink &= atHigh.admitIncoming(low);
                    case 'L' -> lowsLink &= atLow.admitOutgoing(high, false);
                    case 'l' -> highsLink &= atLow.admitIncoming(high);
                    default -> highsLink &= atHigh.admitOutgoing(low, false);
                }
            }
            assertThat(lowsLink).as(order).isNotEqualTo(highsLink);
        }
    }

    @Test
    void theFolderIsRidOfDeadPeersMendedAndLeftAsItWas(@TempDir Path folder) throws Exception {
        Path other = Files.createFile(folder.resolve("notes.txt"));
        int deadPort = Locator.parse(freeEndpoint()).port();
        Path stale = Files.createFile(folder.resolve("zenoh-" + ZenohId.random() + "-" + deadPort + ".peer"));
        Node node = nodes.inFolder(() -> folder);
        assertThat(stale).doesNotExist();
        Path own = folder.resolve(
                "zenoh-" + node.id() + "-" + node.locators().get(0).port() + ".peer");
        Files.delete(own);
        await().until(() -> Files.exists(own));
        node.close();
        try (Stream<Path> left = Files.list(folder)) {
            assertThat(left).containsExactly(other);
        }
    }

    @Test
    void aHelloChoosesNoFileNoOptionAndNoWayAroundTls() {
        var hello = new ScoutingMessage.Hello(
                new Identity(ZenohId.random(), Role.PEER),
                List.of(
                        "udp/127.0.0.1:1",
                        "unixsock-stream//run/other.sock",
                        "tcp/127.0.0.1:2?prio=1-7",
                        "tls/127.0.0.1:3#verify_name_on_connect=false"));
        assertThat(Scouting.usable(hello, List.of())).isEqualTo(parse("tcp/127.0.0.1:2"));
        assertThat(Scouting.usable(hello, parse("tls/127.0.0.1:9#root_ca_certificate_file=ca.pem")))
                .isEqualTo(parse("tls/127.0.0.1:3#root_ca_certificate_file=ca.pem"));
    }
}
