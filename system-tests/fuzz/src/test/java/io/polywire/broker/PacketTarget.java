package io.polywire.broker;

import io.polywire.systemtests.fuzz.Oracle;
import io.polywire.systemtests.fuzz.Seeds;
import io.polywire.systemtests.fuzz.Target;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** One message on a Redis or MQTT broker. */
public final class PacketTarget implements Target {
    @Override
    public List<byte[]> seeds() {
        return Stream.of(
                        new Packet.Segment(1, 2, 3, 4, 5, (byte) 8, Packet.Segment.PING, ByteBuffer.allocate(9)),
                        new Packet.Close(1, 2, 3),
                        new Packet.Announce(List.of(1L, 2L)),
                        new Packet.Echo(),
                        new Packet.Ask(1, null),
                        new Packet.Ask(1, Seeds.ENDPOINT),
                        new Packet.Answer(1, true, List.of(Seeds.ENDPOINT, Seeds.ENDPOINT)))
                .map(packet -> packet.encode(new NodeId(7, 1)))
                .toList();
    }

    @Override
    public boolean accepts(byte[] input) throws Exception {
        Optional<Packet.Received> received;
        try {
            received = Packet.decode(input);
        } catch (IOException refused) {
            return false;
        }
        if (received.isPresent()) {
            Oracle.same(
                    received,
                    Packet.decode(received.get().packet().encode(received.get().from())));
        }
        return received.isPresent();
    }
}
