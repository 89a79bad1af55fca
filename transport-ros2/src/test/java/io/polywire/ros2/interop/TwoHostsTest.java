package io.polywire.ros2.interop;

import static io.polywire.ros2.interop.PeerInterfaces.CHANGE;
import static io.polywire.ros2.interop.PeerInterfaces.COUNT;
import static org.assertj.core.api.Assertions.assertThat;

import io.polywire.InterfaceFactory;
import io.polywire.ros2.Ros2Settings;
import io.polywire.ros2.Ros2Settings.DiscoveryRange;
import io.polywire.ros2.interop.PeerInterfaces.Awkward;
import io.polywire.ros2.interop.PeerInterfaces.Counter;
import io.polywire.ros2.interop.PeerInterfaces.Step;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Polywire on one host and its peers on another. */
class TwoHostsTest extends InteropFixture {

    /** Gives Cyclone DDS one of the well-known ports, without which only multicast can find it. */
    private static final String WELL_KNOWN_PORT = "<Discovery><ParticipantIndex>auto</ParticipantIndex></Discovery>";

    /**
     * Keeps the peers' datagrams within one Ethernet frame. The remains of larger ones that lost a frame fill the memory
     * that Linux has for putting them together, and it then drops all such datagrams for thirty seconds.
     */
    private static final Map<String, String> WHOLE_DATAGRAMS = Map.of(
            "PEER_DATAGRAM_BYTES",
            "1472",
            "CYCLONEDDS_URI",
            "<General><MaxMessageSize>1472B</MaxMessageSize><FragmentSize>1280B</FragmentSize></General>");

    private OtherHost other;
    private Map<String, String> environment = Map.of();

    @Override
    Program peer(Middleware middleware, String... arguments) throws IOException {
        return own(new Program(other.inside(middleware.command(arguments)), environment));
    }

    @ParameterizedTest
    @EnumSource
    void usesAPeerAcrossALinkThatLosesATenth(Middleware middleware) throws Exception {
        InterfaceFactory factory = overLossyLink();
        peer(middleware, "serve");

        checkRelay(factory, 0, 1, 2, 3, 1300, 20_000, 4_000_001, 5);
        checkCallsToPeer(factory.createClient(CHANGE), 0, 1, 2, 3, 4, 5, 6, 7, 100_000);
        // ROS does not order feedback and result, so feedback that needs repair can come too late.
        assertThat(checkGoalToPeer(factory)).extracting(Step::step).isSorted().isSubsetOf(1, 2, 3);
        assertThat(other.lostPackets()).isGreaterThan(100);
    }

    @ParameterizedTest
    @EnumSource
    void servesAPeerAcrossALinkThatLosesATenth(Middleware middleware) throws Exception {
        InterfaceFactory factory = overLossyLink();
        factory.createServer(CHANGE, Awkward::changed);
        factory.createActionServer(COUNT, new Counter());

        checkCallsFromPeer(middleware, 10, 20_000);
        checkGoalFromPeer(middleware);
        assertThat(other.lostPackets()).isPositive();
    }

    @Test
    void twoPolywireNodesLoseNothingAcrossALinkThatLosesATenth() throws Exception {
        InterfaceFactory factory = overLossyLink();
        String java = ProcessHandle.current().info().command().orElseThrow();
        var command = List.of(java, "-cp", System.getProperty("java.class.path"), JavaPeer.class.getName());
        own(new Program(
                other.inside(command), Map.of("ROS_DOMAIN_ID", "0", "ROS_AUTOMATIC_DISCOVERY_RANGE", "SUBNET")));

        checkCallsToPeer(
                factory.createClient(CHANGE),
                IntStream.range(0, 100).map(i -> i == 50 ? 4_000_001 : i).toArray());
        checkRelay(factory, IntStream.range(0, 100).map(i -> 100 * i).toArray());
        assertThat(checkGoalToPeer(factory)).extracting(Step::step).containsExactly(1, 2, 3);
        assertThat(other.lostPackets()).isGreaterThan(100);
    }

    @ParameterizedTest
    @EnumSource
    void aStaticPeerIsFoundWithoutMulticast(Middleware middleware) throws Exception {
        other = own(new OtherHost(0, false));
        environment = Map.of("CYCLONEDDS_URI", WELL_KNOWN_PORT);
        peer(middleware, "serve");

        checkCallsToPeer(
                factory(within(DiscoveryRange.LOCALHOST).staticPeers(other.address))
                        .createClient(CHANGE),
                1);
    }

    @ParameterizedTest
    @EnumSource
    void aPeerOnTheSameHostIsFoundByMulticast(Middleware middleware) throws Exception {
        other = own(new OtherHost(0, true));
        own(new Program(middleware.command("serve"), Map.of()));

        checkCallsToPeer(factory(within(DiscoveryRange.SUBNET)).createClient(CHANGE), 1, 100_000);
    }

    @Test
    void onlyTheChosenRangeAndInterfaceAreUsed() throws Exception {
        OtherHost elsewhere = own(new OtherHost(0, true));
        other = own(new OtherHost(0, true));
        var confined = factory(within(DiscoveryRange.LOCALHOST)).createClient(CHANGE);
        var facingAway = factory(within(DiscoveryRange.SUBNET).networkInterface(elsewhere.localDevice))
                .createClient(CHANGE);
        var facing = factory(within(DiscoveryRange.SUBNET).networkInterface(other.localDevice))
                .createClient(CHANGE);
        peer(Middleware.FASTDDS, "serve");

        checkCallsToPeer(facing, 1);
        assertThat(facingAway.awaitReady(Duration.ofSeconds(2))).isFalse();
        assertThat(confined.awaitReady(Duration.ZERO)).isFalse();
    }

    private InterfaceFactory overLossyLink() throws Exception {
        other = own(new OtherHost(10, true));
        environment = WHOLE_DATAGRAMS;
        return factory(within(DiscoveryRange.SUBNET));
    }

    /** What the C++ peer serves, set up by the environment variables of ROS alone. */
    static final class JavaPeer {
        private JavaPeer() {}

        public static void main(String[] args) throws IOException {
            try (var factory = InterfaceFactory.create("far")) {
                var out = factory.createPublisher(PeerInterfaces.OUT);
                factory.createSubscriber(PeerInterfaces.IN, message -> {
                    out.awaitSubscribers(1, Program.PATIENCE);
                    out.publish(message.changed());
                });
                factory.createServer(CHANGE, Awkward::changed);
                factory.createActionServer(COUNT, new Counter());
                System.in.readAllBytes();
            }
        }
    }

    private static Ros2Settings.Builder within(DiscoveryRange range) {
        return Ros2Settings.builder().discoveryRange(range);
    }
}
