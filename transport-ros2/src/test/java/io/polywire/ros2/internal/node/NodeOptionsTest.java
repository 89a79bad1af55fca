package io.polywire.ros2.internal.node;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.polywire.InterfaceException;
import io.polywire.ros2.Ros2Settings;
import io.polywire.ros2.internal.node.Ros2Keys.Range;
import io.polywire.spi.Setting;
import io.polywire.spi.Settings;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NodeOptionsTest {
    private static final Settings NONE = settings(Map.of());

    @Test
    void theDefaultsAreThoseOfRos() {
        assertThat(NodeOptions.of(NONE, Map.of("ROS_DOMAIN_ID", "", "ROS_LOCALHOST_ONLY", "0")))
                .isEqualTo(new NodeOptions(0, Range.SUBNET, List.of(), ""));
    }

    @Test
    void theVariablesOfRosCount() {
        NodeOptions options = NodeOptions.of(
                NONE,
                Map.of(
                        "ROS_DOMAIN_ID", " 7",
                        "ROS_AUTOMATIC_DISCOVERY_RANGE", "LOCALHOST",
                        "ROS_STATIC_PEERS", "192.0.2.1; robot.local:7412;"));

        List<InetSocketAddress> peers = List.of(
                InetSocketAddress.createUnresolved("192.0.2.1", 0),
                InetSocketAddress.createUnresolved("robot.local", 7412));
        assertThat(options).isEqualTo(new NodeOptions(7, Range.LOCALHOST, peers, ""));
    }

    @Test
    void localhostOnlyWinsOverTheNewerVariables() {
        Map<String, String> environment = Map.of(
                "ROS_LOCALHOST_ONLY", "1", "ROS_AUTOMATIC_DISCOVERY_RANGE", "SUBNET", "ROS_STATIC_PEERS", "192.0.2.1");

        assertThat(NodeOptions.of(NONE, environment).resolve().leavesHost()).isFalse();
    }

    @Test
    void settingsWinOverVariables() {
        var typed = Ros2Settings.builder()
                .domainId(3)
                .discoveryRange(Ros2Settings.DiscoveryRange.OFF)
                .networkInterface("eth1")
                .build();

        assertThat(NodeOptions.of(settings(typed.asMap()), Map.of("ROS_DOMAIN_ID", "x", "ROS_LOCALHOST_ONLY", "1")))
                .isEqualTo(new NodeOptions(3, Range.OFF, List.of(), "eth1"));
    }

    @ParameterizedTest
    @CsvSource({
        "ROS_DOMAIN_ID, 233, from 0 to 232",
        "ROS_LOCALHOST_ONLY, maybe, true or false",
        "ROS_AUTOMATIC_DISCOVERY_RANGE, LAN, subnet",
        "ROS_STATIC_PEERS, robot:70000, host names"
    })
    void aBadVariableIsNamed(String name, String value, String expected) {
        assertThatThrownBy(() -> NodeOptions.of(NONE, Map.of(name, value)))
                .isInstanceOf(InterfaceException.class)
                .hasMessageContainingAll(name, value, expected);
    }

    @Test
    void itJoinsTheDefaultChainOnlyWhenAskedFor() {
        assertThat(NodeOptions.isAskedFor(NONE, Map.of("ROS_VERSION", "1", "ROS_DOMAIN_ID", "")))
                .isFalse();
        assertThat(NodeOptions.isAskedFor(NONE, Map.of("ROS_VERSION", "2"))).isTrue();
        assertThat(NodeOptions.isAskedFor(NONE, Map.of("ROS_DOMAIN_ID", "0"))).isTrue();
        assertThat(NodeOptions.isAskedFor(settings(Map.of("ros2.domain_id", "0")), Map.of()))
                .isTrue();
    }

    private static Settings settings(Map<String, String> values) {
        return new Settings() {
            @Override
            public <T> Optional<T> find(Setting<T> setting) {
                return Optional.ofNullable(values.get(setting.key()))
                        .map(setting::parse)
                        .or(setting::defaultValue);
            }

            @Override
            public Optional<String> source(Setting<?> setting) {
                return Optional.ofNullable(values.get(setting.key())).map(value -> "the test");
            }
        };
    }
}
