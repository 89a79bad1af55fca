package io.polywire.ros2.interop;

import static io.polywire.ros2.interop.PeerInterfaces.CHANGE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.polywire.InterfaceEvent;
import io.polywire.InterfaceException;
import io.polywire.ros2.Ros2Settings;
import io.polywire.ros2.Ros2Settings.DiscoveryRange;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The host's network changes under a running node, as when a robot starts before its wireless link is up. */
class ChangingLinksTest extends InteropFixture {
    private static final String NEW_ADDRESS = "198.51.100.1";

    private OtherHost other;

    @Override
    Program peer(Middleware middleware, String... arguments) throws IOException {
        return own(new Program(other.inside(middleware.command(arguments)), Map.of()));
    }

    @ParameterizedTest
    @EnumSource
    void aLinkThatComesUpAfterTheNodeIsUsed(Middleware middleware) throws Exception {
        var client = factory(inSubnet()).createClient(CHANGE);

        other = own(new OtherHost(0, true));
        peer(middleware, "serve");

        checkCallsToPeer(client, 1);
        assertThat(events).noneMatch(event -> event.kind() == InterfaceEvent.Kind.TRANSPORT_LOST);
    }

    @ParameterizedTest(name = "with ros2.interface: {0}")
    @ValueSource(booleans = {false, true})
    void twoPolywireNodesMeetAgainAfterOneHasGotAnotherAddress(boolean named) throws Exception {
        other = own(new OtherHost(0, true));
        String java = ProcessHandle.current().info().command().orElseThrow();
        var command =
                List.of(java, "-cp", System.getProperty("java.class.path"), TwoHostsTest.JavaPeer.class.getName());
        own(new Program(other.inside(command), Map.of("ROS_DOMAIN_ID", "0")));
        var client = factory(named ? inSubnet().networkInterface(other.localDevice) : inSubnet())
                .createClient(CHANGE);
        checkCallsToPeer(client, 1);

        String device = other.localDevice;
        Program.run(other.inside(List.of("ip", "route", "add", NEW_ADDRESS, "dev", "far"))
                .toArray(String[]::new));
        Program.run("ip", "-4", "address", "flush", "dev", device);
        Program.run("ip", "address", "add", NEW_ADDRESS, "peer", other.address, "dev", device);

        // A call that is sent before the change is noticed is lost.
        await().atMost(Program.PATIENCE)
                .ignoreException(InterfaceException.class)
                .untilAsserted(() -> checkCallsToPeer(client, 2));
    }

    private static Ros2Settings.Builder inSubnet() {
        return Ros2Settings.builder().discoveryRange(DiscoveryRange.SUBNET);
    }
}
