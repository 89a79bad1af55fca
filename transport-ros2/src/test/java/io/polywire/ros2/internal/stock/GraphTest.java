package io.polywire.ros2.internal.stock;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.polywire.ros2.internal.rtps.EndpointConfig;
import io.polywire.ros2.internal.rtps.Participant;
import io.polywire.ros2.internal.rtps.Reader;
import io.polywire.ros2.internal.rtps.Recorder;
import io.polywire.ros2.internal.rtps.SimulatedDomain;
import io.polywire.ros2.internal.rtps.wire.EndpointQos;
import java.time.Duration;
import java.util.HexFormat;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GraphTest {
    private final SimulatedDomain domain = new SimulatedDomain(1);

    @ParameterizedTest
    @CsvSource({"AUTO, '', 24", "AUTO, typehash=RIHS01_00;, 16", "HUMBLE, typehash=RIHS01_00;, 24", "IRON, '', 16"})
    void eachReaderGetsTheLatestEndpointsWithIdsOfItsOwnSize(GidSize setting, String userData, int gidBytes) {
        Participant node = domain.join().participant;
        var graph = new Graph(node, peer -> true, "cell 1/2nd-arm", setting);
        var qos = EndpointQos.of(true, true, 1);
        Reader kept = graph.reader("rt/a", "A", qos, "", new Recorder());
        graph.close(graph.reader("rt/b", "B", qos, "", new Recorder()));
        domain.run(Duration.ofSeconds(1));

        var seen = new Recorder();
        String type = "rmw_dds_common::msg::dds_::ParticipantEntitiesInfo_";
        domain.join()
                .participant
                .createReader(new EndpointConfig("ros_discovery_info", type, qos, userData, peer -> true), seen);
        domain.run(Duration.ofSeconds(1));

        String padding = "00".repeat(gidBytes - 16);
        assertThat(seen.samples).hasSize(1);
        assertThat(HexFormat.of().formatHex(seen.samples.get(0).payload()))
                .isEqualTo("00010000" + node.prefix() + "000001c1" + padding + "01000000"
                        + "08000000" + hex("/cell_1\0") + "09000000" + hex("_2nd_arm\0\0\0\0")
                        + "01000000" + kept.guid().toString().replace(".", "") + padding + "00000000");
    }

    private static String hex(String text) {
        return HexFormat.of().formatHex(text.getBytes(UTF_8));
    }
}
