package io.polywire.ros2.internal.rtps.delivery;

import static org.assertj.core.api.Assertions.assertThat;

import io.polywire.ros2.internal.rtps.wire.EndpointData;
import io.polywire.ros2.internal.rtps.wire.EndpointQos;
import io.polywire.ros2.internal.rtps.wire.Guid;
import io.polywire.ros2.internal.rtps.wire.GuidPrefix;
import io.polywire.ros2.internal.rtps.wire.MalformedMessageException;
import io.polywire.ros2.internal.rtps.wire.Message;
import io.polywire.ros2.internal.rtps.wire.ParameterList;
import io.polywire.ros2.internal.rtps.wire.ParticipantData;
import io.polywire.ros2.internal.rtps.wire.Submessage.DataFrag;
import io.polywire.ros2.internal.rtps.wire.Submessage.Heartbeat;
import io.polywire.ros2.internal.rtps.wire.Submessage.NackFrag;
import io.polywire.ros2.internal.rtps.wire.Vendor;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A reader whose writer, like one of Fast DDS, follows each fragment with a heartbeat. Time is simulated. */
class FastDdsBurstTest {
    private static final Guid READER = new Guid(new GuidPrefix(1, 1), 0x104);
    private static final Guid WRITER = new Guid(new GuidPrefix(2, 2), 0x103);
    private static final int FRAGMENT_BYTES = 4;
    private static final int LOST = 7;

    private final List<Long> askedFor = new ArrayList<>();
    private final DeliveryContext context =
            new DeliveryContext(new Outbox(READER.prefix(), (to, bytes) -> note(bytes)), () -> this.now, 1 << 20);
    private final ReaderState reader = new ReaderState(context, endpoint(READER), new EndpointListener() {});

    private long now;

    @BeforeEach
    void match() {
        var participant =
                new ParticipantData(WRITER.prefix(), Vendor.FAST_DDS, 0, Duration.ofHours(1), List.of(), List.of(), "");
        var route = new Route(WRITER.prefix(), new InetSocketAddress("192.0.2.2", 7410), false);
        reader.match(new RemoteEndpoint(endpoint(WRITER), participant, route));
    }

    @Test
    void onlyWhatIsLostIsAskedForAndSoonAfterTheBurst() {
        sendOneEachMillisecond(200, 200);
        for (int i = 0; i < 10; i++) {
            passAMillisecond();
        }

        assertThat(askedFor).containsExactly((long) LOST);
    }

    @Test
    void aBurstThatGoesOnDoesNotHoldRepairsBackForGood() {
        sendOneEachMillisecond(600, 2000);

        assertThat(askedFor).containsOnlyOnce((long) LOST);
    }

    private void sendOneEachMillisecond(int sent, int fragments) {
        for (int number = 1; number <= sent; number++) {
            if (number != LOST) {
                int size = fragments * FRAGMENT_BYTES;
                byte[] bytes = new byte[FRAGMENT_BYTES];
                reader.receive(
                        WRITER,
                        new DataFrag(0, WRITER.entityId(), 1, number, bytes.length, size, ParameterList.EMPTY, bytes));
                reader.receive(WRITER, new Heartbeat(0, WRITER.entityId(), 1, 1, number, false));
            }
            passAMillisecond();
        }
    }

    private void passAMillisecond() {
        now += 1_000_000;
        context.alarms().ring(now);
        context.outbox().flush();
    }

    private void note(ByteBuffer datagram) {
        try {
            for (var submessage : Message.parse(datagram, WRITER.prefix()).submessages()) {
                if (submessage instanceof NackFrag request) {
                    for (long number : request.missing().numbers()) {
                        askedFor.add(number);
                    }
                }
            }
        } catch (MalformedMessageException e) {
            throw new AssertionError(e);
        }
    }

    private static EndpointData endpoint(Guid guid) {
        return new EndpointData(guid, "topic", "T", EndpointQos.of(true, false, 10), "", List.of());
    }
}
