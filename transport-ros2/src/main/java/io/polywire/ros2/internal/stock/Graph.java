package io.polywire.ros2.internal.stock;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.polywire.ros2.cdr.CdrWriter;
import io.polywire.ros2.internal.rtps.EndpointConfig;
import io.polywire.ros2.internal.rtps.Participant;
import io.polywire.ros2.internal.rtps.Reader;
import io.polywire.ros2.internal.rtps.Writer;
import io.polywire.ros2.internal.rtps.delivery.EndpointListener;
import io.polywire.ros2.internal.rtps.delivery.QueueSize;
import io.polywire.ros2.internal.rtps.wire.EndpointQos;
import io.polywire.ros2.internal.rtps.wire.EntityId;
import io.polywire.ros2.internal.rtps.wire.Guid;
import io.polywire.ros2.internal.rtps.wire.ParameterList;
import io.polywire.ros2.internal.rtps.wire.ParticipantData;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Makes the endpoints of a ROS node, and publishes the list of them that {@code ros2 node} reads. Thread-safe. */
final class Graph {
    private static final String TOPIC = "ros_discovery_info";
    private static final String TYPE = "rmw_dds_common::msg::dds_::ParticipantEntitiesInfo_";
    private static final int LONG_GID_BYTES = 24;
    private static final int MAX_NAME_LENGTH = 240;
    /** Endpoints come in bursts, and each sample lists them all. */
    private static final Duration COALESCING = Duration.ofMillis(5);

    private final Participant participant;
    private final Predicate<ParticipantData> stockPeers;
    private final GidSize gidSize;
    private final String namespace;
    private final String name;
    private final Writer writer;

    // Guarded by this.
    private final Set<Guid> readers = new LinkedHashSet<>();
    private final Set<Guid> writers = new LinkedHashSet<>();
    private boolean changed;

    /** The node's name is any text. What comes before its last {@code /} is the namespace. */
    Graph(Participant participant, Predicate<ParticipantData> stockPeers, String nodeName, GidSize gidSize) {
        this.participant = participant;
        this.stockPeers = stockPeers;
        this.gidSize = gidSize;
        List<String> segments = Stream.of(nodeName.substring(0, Math.min(nodeName.length(), MAX_NAME_LENGTH))
                        .split("/"))
                .filter(segment -> !segment.isEmpty())
                .map(RosNames::toSegment)
                .toList();
        name = segments.get(segments.size() - 1);
        namespace = "/" + String.join("/", segments.subList(0, segments.size() - 1));
        // Each state is written twice, once for each size of id, and a reader needs only the newest.
        var config = new EndpointConfig(TOPIC, TYPE, EndpointQos.of(true, true, 2), "", stockPeers);
        writer = participant.createWriter(config, new QueueSize(1, Long.MAX_VALUE), new EndpointListener() {});
        publish();
    }

    Participant participant() {
        return participant;
    }

    Writer writer(
            String topic, String type, EndpointQos qos, String userData, QueueSize limit, EndpointListener events) {
        Writer made =
                participant.createWriter(new EndpointConfig(topic, type, qos, userData, stockPeers), limit, events);
        change(() -> writers.add(made.guid()));
        return made;
    }

    Reader reader(String topic, String type, EndpointQos qos, String userData, EndpointListener events) {
        Reader made = participant.createReader(new EndpointConfig(topic, type, qos, userData, stockPeers), events);
        change(() -> readers.add(made.guid()));
        return made;
    }

    void close(Writer endpoint) {
        endpoint.close();
        change(() -> writers.remove(endpoint.guid()));
    }

    void close(Reader endpoint) {
        endpoint.close();
        change(() -> readers.remove(endpoint.guid()));
    }

    private synchronized void change(Runnable edit) {
        edit.run();
        if (!changed) {
            changed = true;
            participant.after(COALESCING, this::publish);
        }
    }

    private synchronized void publish() {
        changed = false;
        writer.write(ParameterList.EMPTY, render(LONG_GID_BYTES), reader -> !gidSize.isShortFor(reader.data()));
        writer.write(ParameterList.EMPTY, render(Guid.BYTES), reader -> gidSize.isShortFor(reader.data()));
    }

    private byte[] render(int gidBytes) {
        var out = new CdrWriter();
        Consumer<Guid> gid =
                guid -> out.writeBytes(guid.write(ByteBuffer.allocate(gidBytes)).array());
        gid.accept(new Guid(participant.prefix(), EntityId.PARTICIPANT));
        out.writeInt(1);
        for (String text : List.of(namespace, name)) {
            out.writeInt(text.length() + 1).writeBytes(text.getBytes(UTF_8)).writeByte((byte) 0);
        }
        for (Set<Guid> endpoints : List.of(readers, writers)) {
            out.writeInt(endpoints.size());
            endpoints.forEach(gid);
        }
        return out.toByteArray();
    }
}
