package io.polywire.ros2.internal.stock;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.polywire.ros2.internal.rtps.delivery.RemoteEndpoint;
import io.polywire.ros2.internal.rtps.delivery.Route;
import io.polywire.ros2.internal.rtps.delivery.Sample;
import io.polywire.ros2.internal.rtps.wire.EndpointData;
import io.polywire.ros2.internal.rtps.wire.EntityId;
import io.polywire.ros2.internal.rtps.wire.Guid;
import io.polywire.ros2.internal.rtps.wire.GuidPrefix;
import io.polywire.ros2.internal.rtps.wire.InstanceStatus;
import io.polywire.ros2.internal.rtps.wire.MalformedMessageException;
import io.polywire.ros2.internal.rtps.wire.Message;
import io.polywire.ros2.internal.rtps.wire.ParticipantData;
import io.polywire.ros2.internal.rtps.wire.Submessage;
import io.polywire.ros2.internal.rtps.wire.Submessage.Data;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Base64;
import java.util.HashMap;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;

/** The datagrams of a real ROS 2 program, parsed and sorted by topic. */
final class Capture {
    /** A sample and the writer that sent it. */
    record Sent(RemoteEndpoint writer, Sample sample) {}

    final Map<GuidPrefix, ParticipantData> participants = new HashMap<>();
    final Map<Guid, EndpointData> writers = new HashMap<>();
    final Map<Guid, EndpointData> readers = new HashMap<>();
    final Set<Guid> gone = new HashSet<>();

    private final Map<Guid, NavigableMap<Long, Sample>> samples = new HashMap<>();

    Capture(String name) throws IOException, MalformedMessageException {
        try (InputStream file = Capture.class.getResourceAsStream(name)) {
            for (String line : new String(file.readAllBytes(), UTF_8).lines().toList()) {
                if (!line.startsWith("#")) {
                    ByteBuffer prefix = ByteBuffer.wrap(HexFormat.of().parseHex(line, 0, 24));
                    byte[] datagram = Base64.getDecoder().decode(line.substring(25));
                    read(Message.parse(ByteBuffer.wrap(datagram), new GuidPrefix(prefix.getInt(), prefix.getLong())));
                }
            }
        }
    }

    /** The first sample of a DDS topic. */
    Sent first(String topic) {
        EndpointData writer = writers.values().stream()
                .filter(data -> data.topic().equals(topic) && samples.containsKey(data.guid()))
                .findFirst()
                .orElseThrow();
        ParticipantData participant = participants.get(writer.guid().prefix());
        var route = new Route(participant.prefix(), participant.dataAddresses().get(0), true);
        return new Sent(
                new RemoteEndpoint(writer, participant, route),
                samples.get(writer.guid()).firstEntry().getValue());
    }

    private void read(Message message) throws MalformedMessageException {
        for (Submessage submessage : message.submessages()) {
            if (submessage instanceof Data data) {
                read(message, data);
            }
        }
    }

    private void read(Message message, Data data) throws MalformedMessageException {
        boolean writer = data.writerId() == EntityId.PUBLICATIONS_WRITER;
        boolean endpoint = writer || data.writerId() == EntityId.SUBSCRIPTIONS_WRITER;
        if (InstanceStatus.isGone(data.inlineQos())) {
            if (endpoint) {
                gone.add(InstanceStatus.goneEndpoint(data.inlineQos(), data.payload()));
            }
        } else if (endpoint) {
            EndpointData announced = EndpointData.parse(data.payload(), writer);
            (writer ? writers : readers).put(announced.guid(), announced);
        } else if (data.writerId() == EntityId.PARTICIPANTS_WRITER) {
            participants.put(message.source(), ParticipantData.parse(data.payload(), message.vendor()));
        } else {
            samples.computeIfAbsent(new Guid(message.source(), data.writerId()), guid -> new TreeMap<>())
                    .put(data.sequence(), new Sample(data.sequence(), data.inlineQos(), data.payload()));
        }
    }
}
