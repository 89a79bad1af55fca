package io.polywire.ros2.interop;

import static io.polywire.ros2.interop.PeerInterfaces.CHANGE;
import static io.polywire.ros2.interop.PeerInterfaces.COUNT;
import static io.polywire.ros2.interop.PeerInterfaces.GREETING;
import static io.polywire.ros2.interop.Program.PATIENCE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.awaitility.Awaitility.await;

import io.polywire.Delivery;
import io.polywire.GoalStatus;
import io.polywire.InterfaceEvent;
import io.polywire.InterfaceException;
import io.polywire.InterfaceFactory;
import io.polywire.InterfaceType;
import io.polywire.Qos;
import io.polywire.ros2.Ros2Settings;
import io.polywire.ros2.interfaces.std_msgs.msg.StringMsg;
import io.polywire.ros2.interop.PeerInterfaces.Awkward;
import io.polywire.ros2.interop.PeerInterfaces.Counter;
import io.polywire.ros2.interop.PeerInterfaces.Step;
import io.polywire.ros2.interop.PeerInterfaces.Steps;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Polywire beside Fast DDS and Cyclone DDS on a host that has nothing but its loopback interface. */
class SameHostTest extends InteropFixture {
    private static final int LARGE = 4_000_001;

    private InterfaceFactory factory;

    @BeforeEach
    void startNode() {
        factory = factory(Ros2Settings.builder().discoveryRange(Ros2Settings.DiscoveryRange.LOCALHOST));
    }

    @Override
    Program peer(Middleware middleware, String... arguments) throws IOException {
        return own(new Program(middleware.command(arguments), Map.of()));
    }

    @ParameterizedTest
    @EnumSource
    void messagesOfEverySizeGoBothWays(Middleware middleware) throws Exception {
        peer(middleware, "serve");
        checkRelay(factory, 0, 1, 2, 3, 1300, 61_300, 61_500, 70_000, LARGE, 5);
    }

    @ParameterizedTest
    @EnumSource
    void aLateSubscriberGetsThePeersLatchedMessage(Middleware middleware) throws Exception {
        peer(middleware, "serve").awaitLine("serving");
        var received = new LinkedBlockingQueue<StringMsg>();
        factory.createSubscriber(GREETING, received::add);

        assertThat(received.take().data()).isEqualTo("hello from the peer");
    }

    @ParameterizedTest
    @EnumSource
    void aLatePeerGetsTheLatchedMessage(Middleware middleware) throws Exception {
        var publisher = factory.createPublisher(GREETING);
        publisher.publish(new StringMsg("stale"));
        publisher.publish(new StringMsg("hello from Java"));

        assertThat(peer(middleware, "listen").output()).containsExactly("hello from Java");
    }

    @ParameterizedTest
    @EnumSource
    void callsThePeer(Middleware middleware) throws Exception {
        peer(middleware, "serve");
        checkCallsToPeer(factory.createClient(CHANGE), 0, 1, 2, 3, LARGE, 5);
    }

    @ParameterizedTest
    @EnumSource
    void aBurstOfCallsDoesNotOverflowThePeersQueue(Middleware middleware) throws Exception {
        peer(middleware, "serve");
        var client = factory.createClient(CHANGE);
        var calls = IntStream.range(0, 200)
                .mapToObj(i -> client.callAsync(Awkward.of(i, 8)))
                .toList();

        for (int i = 0; i < calls.size(); i++) {
            assertThat(calls.get(i).get().big()).isEqualTo(i + 1);
        }
    }

    @ParameterizedTest
    @EnumSource
    void isCalledByThePeer(Middleware middleware) throws Exception {
        factory.createServer(CHANGE, Awkward::changed);
        checkCallsFromPeer(middleware, 20, 3);
        checkCallsFromPeer(middleware, 1, LARGE);
    }

    /** Cyclone DDS then keeps off the well-known unicast ports. */
    @ParameterizedTest
    @EnumSource
    void findsThePeerWhereLoopbackCanMulticast(Middleware middleware) throws Exception {
        factory.close();
        Program.run("ip", "link", "set", "lo", "multicast", "on");
        own((AutoCloseable) () -> Program.run("ip", "link", "set", "lo", "multicast", "off"));
        startNode();
        peer(middleware, "serve");

        checkCallsToPeer(factory.createClient(CHANGE), 1);
    }

    @Test
    void servesBothDialectsAndPolywireAtOnce() throws Exception {
        factory.createServer(CHANGE, Awkward::changed);
        var peers =
                List.of(peer(Middleware.FASTDDS, "call", "200", "3"), peer(Middleware.CYCLONEDDS, "call", "200", "3"));
        checkCallsToPeer(factory.createClient(CHANGE), new int[200]);

        for (Program peer : peers) {
            assertThat(peer.output()).hasSize(200).endsWith("reply 200 abc! -4 1 intact");
        }
    }

    @ParameterizedTest
    @EnumSource
    void sendsGoalsToThePeer(Middleware middleware) throws Exception {
        peer(middleware, "serve");
        assertThat(checkGoalToPeer(factory)).extracting(Step::step).containsExactly(1, 2, 3);

        var client = factory.createActionClient(COUNT);
        assertThat(client.sendGoal(new Steps(-1), step -> {}).status()).isEqualTo(GoalStatus.REJECTED);
        var started = new CountDownLatch(1);
        var endless = client.sendGoal(new Steps(1_000_000), step -> started.countDown());
        started.await();
        assertThat(endless.cancel()).isTrue();
        assertThat(endless.result().get().status()).isEqualTo(GoalStatus.CANCELED);
        assertThat(endless.result().get().value().total()).isPositive();
    }

    @ParameterizedTest
    @EnumSource
    void takesGoalsFromThePeer(Middleware middleware) throws Exception {
        factory.createActionServer(COUNT, new Counter());

        checkGoalFromPeer(middleware);
        assertThat(peer(middleware, "goal", "-1").output()).containsExactly("rejected");
        assertThat(peer(middleware, "goal", "2000").output())
                .containsExactly("accepted", "feedback 1", "cancel 0 1 mine", "result 5 7 1", "status 5");
    }

    @ParameterizedTest
    @EnumSource
    void closingAClientCancelsItsGoalAtThePeer(Middleware middleware) throws Exception {
        Program peer = peer(middleware, "serve");
        factory.createActionClient(COUNT).sendGoal(new Steps(1_000_000), step -> {});
        factory.close();

        peer.awaitLine("canceled");
    }

    @ParameterizedTest
    @EnumSource
    void aGoalEndsWhenThePeerIsKilledAndAllWorksAgainAfterItsRestart(Middleware middleware) throws Exception {
        Program first = peer(middleware, "serve");
        var client = factory.createClient(CHANGE);
        checkCallsToPeer(client, 1);
        var goal = factory.createActionClient(COUNT).sendGoal(new Steps(1_000_000), step -> {});
        first.close();
        assertThatThrownBy(() -> goal.result().get())
                .cause()
                .isInstanceOfSatisfying(
                        InterfaceException.class, e -> assertThat(e.delivery()).isEqualTo(Delivery.UNKNOWN));

        peer(middleware, "serve");
        checkCallsToPeer(client, 1);
        checkRelay(factory, 1);
        checkGoalToPeer(factory);
    }

    @ParameterizedTest
    @EnumSource
    void thePeerServesARestartedNode(Middleware middleware) throws Exception {
        peer(middleware, "serve");
        checkCallsToPeer(factory.createClient(CHANGE), 1);
        factory.close();
        startNode();

        checkCallsToPeer(factory.createClient(CHANGE), 1);
    }

    @ParameterizedTest
    @EnumSource
    void aPeerThatClosesIsGoneWithoutAnAlarm(Middleware middleware) throws Exception {
        Program peer = peer(middleware, "serve");
        var publisher = factory.createPublisher(PeerInterfaces.IN);
        assertThat(publisher.awaitSubscribers(1, PATIENCE)).isTrue();
        peer.output();

        await().atMost(PATIENCE).until(() -> publisher.subscriberCount() == 0);
        assertThat(events).noneMatch(event -> event.kind() == InterfaceEvent.Kind.PEER_LOST);
    }

    @ParameterizedTest
    @EnumSource
    void aDifferenceInQosOrTypeIsReported(Middleware middleware) throws Exception {
        peer(middleware, "serve");
        factory.createPublisher(PeerInterfaces.IN.withQos(Qos.bestEffort()));
        factory.createSubscriber(StringMsg.topic("/out"), message -> {});
        factory.createClient(CHANGE.withTypeName("peer/srv/Other"));

        await().atMost(PATIENCE)
                .untilAsserted(() -> assertThat(events)
                        .filteredOn(event -> event.kind() == InterfaceEvent.Kind.MISMATCH)
                        .extracting(InterfaceEvent::message)
                        .anyMatch(text ->
                                text.contains("/in") && text.contains("BEST_EFFORT") && text.contains("RELIABLE"))
                        .anyMatch(text -> text.contains("std_msgs/msg/String") && text.contains("peer/msg/Awkward"))
                        .anyMatch(text -> text.contains("peer/srv/Other") && text.contains("peer/srv/Change")));
    }

    @ParameterizedTest
    @EnumSource
    void listsThePeersInterfaces(Middleware middleware) throws Exception {
        peer(middleware, "serve");

        await().atMost(PATIENCE)
                .untilAsserted(() -> assertThat(factory.discover(Duration.ofSeconds(1)))
                        .extracting(found -> tuple(
                                found.type(), found.name(), found.typeName().orElseThrow()))
                        .containsExactlyInAnyOrder(
                                tuple(InterfaceType.PUBLISHER, "/greeting", "std_msgs/msg/String"),
                                tuple(InterfaceType.PUBLISHER, "/out", "peer/msg/Awkward"),
                                tuple(InterfaceType.SUBSCRIBER, "/in", "peer/msg/Awkward"),
                                tuple(InterfaceType.SERVER, "/change", "peer/srv/Change"),
                                tuple(InterfaceType.ACTION_SERVER, "/count", "peer/action/Count")));
    }
}
