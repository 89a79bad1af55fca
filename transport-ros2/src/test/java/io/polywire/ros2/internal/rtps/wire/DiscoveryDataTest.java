package io.polywire.ros2.internal.rtps.wire;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DiscoveryDataTest {
    private static final Guid GUID = new Guid(new GuidPrefix(1, 2), 0x103);
    private static final List<InetSocketAddress> ADDRESSES =
            List.of(new InetSocketAddress("192.0.2.1", 7410), new InetSocketAddress("192.0.2.200", 65_000));
    private static final ParticipantData PARTICIPANT = new ParticipantData(
            GUID.prefix(), Vendor.UNKNOWN, 7, Duration.ofMillis(4321), ADDRESSES, ADDRESSES, "enclave=/;");
    private static final EndpointData ENDPOINT =
            new EndpointData(GUID, "rt/größe", "T_", EndpointQos.of(false, true, 5), "clientid=1;", ADDRESSES);

    @Test
    void announcementsParseBack() throws Exception {
        assertThat(ParticipantData.parse(PARTICIPANT.toPayload(), Vendor.UNKNOWN))
                .isEqualTo(PARTICIPANT);
        assertThat(EndpointData.parse(ENDPOINT.toPayload(), true)).isEqualTo(ENDPOINT);
    }

    @Test
    void unstatedReliabilityIsReliableForAWriterAndBestEffortForAReader() throws Exception {
        byte[] payload = bareEndpoint().build().toPayload();

        assertThat(EndpointData.parse(payload, true).qos().reliable()).isTrue();
        assertThat(EndpointData.parse(payload, false).qos().reliable()).isFalse();
    }

    @Test
    void aReaderThatAsksForMoreThanIsOfferedDoesNotMatch() throws Exception {
        EndpointQos offered = EndpointQos.of(true, false, 1);

        assertThat(offered.shortfall(reader(ParameterId.DEADLINE, 1, 0)))
                .get()
                .asString()
                .contains("1000 ms");
        assertThat(offered.shortfall(reader(ParameterId.DEADLINE, Integer.MAX_VALUE, -1)))
                .isEmpty();
        assertThat(offered.shortfall(reader(ParameterId.LIVELINESS, 0, 1, 0)))
                .get()
                .asString()
                .contains("liveliness");
        assertThat(offered.shortfall(reader(ParameterId.OWNERSHIP, 1)))
                .get()
                .asString()
                .contains("ownership");
        assertThat(reader(ParameterId.PARTITION, 1, 2, 'p').inDefaultPartition())
                .isFalse();
        assertThat(reader(ParameterId.PARTITION, 2, 2, 'p', 1, 0).inDefaultPartition())
                .isTrue();
    }

    @Test
    void damagedAnnouncementsParseOrAreRefusedAndNothingElse() {
        var random = new Random(1);
        int refused = 0;
        for (int i = 0; i < 60_000; i++) {
            byte[] bytes = i % 3 == 0 ? PARTICIPANT.toPayload() : ENDPOINT.toPayload();
            for (int changes = 1 + random.nextInt(4); changes > 0; changes--) {
                bytes[random.nextInt(bytes.length)] = (byte) (random.nextInt() >> random.nextInt(32));
            }
            try {
                switch (i % 3) {
                    case 0 -> ParticipantData.parse(bytes, Vendor.UNKNOWN);
                    case 1 -> EndpointData.parse(bytes, true);
                    default -> InstanceStatus.goneEndpoint(ParameterList.EMPTY, bytes);
                }
            } catch (MalformedMessageException expected) {
                refused++;
            }
        }
        assertThat(refused).isBetween(5_000, 55_000);
    }

    private static EndpointQos reader(int parameter, int... words) throws MalformedMessageException {
        var list = bareEndpoint()
                .add(parameter, 4 * words.length, out -> IntStream.of(words).forEach(out::putInt));
        return EndpointData.parse(list.build().toPayload(), false).qos();
    }

    private static ParameterList.Builder bareEndpoint() {
        return new ParameterList.Builder()
                .addGuid(ParameterId.ENDPOINT_GUID, GUID)
                .addString(ParameterId.TOPIC_NAME, "t")
                .addString(ParameterId.TYPE_NAME, "T");
    }
}
