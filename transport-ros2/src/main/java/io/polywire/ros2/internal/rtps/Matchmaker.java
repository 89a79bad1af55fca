package io.polywire.ros2.internal.rtps;

import io.polywire.ros2.internal.rtps.delivery.EndpointListener;
import io.polywire.ros2.internal.rtps.delivery.ReaderState;
import io.polywire.ros2.internal.rtps.delivery.RemoteEndpoint;
import io.polywire.ros2.internal.rtps.delivery.WriterState;
import io.polywire.ros2.internal.rtps.wire.EndpointData;
import io.polywire.ros2.internal.rtps.wire.EntityId;
import io.polywire.ros2.internal.rtps.wire.Guid;
import io.polywire.ros2.internal.rtps.wire.GuidPrefix;
import io.polywire.ros2.internal.rtps.wire.ParticipantData;
import io.polywire.ros2.internal.rtps.wire.Submessage;
import io.polywire.ros2.internal.rtps.wire.Submessage.AckNack;
import io.polywire.ros2.internal.rtps.wire.Submessage.NackFrag;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Predicate;

/** Pairs local writers and readers with the remote ones of their topics, and routes submessages between them. */
final class Matchmaker {
    /** A local endpoint, and the remote ones that it was told are incompatible. */
    private record Local<S>(S state, Predicate<ParticipantData> peers, Set<Guid> incompatible) {}

    private static final class TopicEndpoints {
        final List<Local<WriterState>> writers = new ArrayList<>(1);
        final List<Local<ReaderState>> readers = new ArrayList<>(1);
        final Map<Guid, RemoteEndpoint> remoteWriters = new LinkedHashMap<>(2);
        final Map<Guid, RemoteEndpoint> remoteReaders = new LinkedHashMap<>(2);

        boolean isEmpty() {
            return writers.isEmpty() && readers.isEmpty() && remoteWriters.isEmpty() && remoteReaders.isEmpty();
        }
    }

    private final BiConsumer<WriterState, Guid> onBestEffortReader;
    private final Map<String, TopicEndpoints> topics = new HashMap<>();
    private final Map<Integer, WriterState> writersById = new HashMap<>();

    Matchmaker(BiConsumer<WriterState, Guid> onBestEffortReader) {
        this.onBestEffortReader = onBestEffortReader;
    }

    Collection<WriterState> writers() {
        return writersById.values();
    }

    void add(WriterState writer, Predicate<ParticipantData> peers) {
        var local = new Local<>(writer, peers, new HashSet<>());
        TopicEndpoints topic = topic(writer.data());
        topic.writers.add(local);
        writersById.put(writer.data().guid().entityId(), writer);
        topic.remoteReaders.values().forEach(reader -> pairWriter(local, reader));
    }

    void add(ReaderState reader, Predicate<ParticipantData> peers) {
        var local = new Local<>(reader, peers, new HashSet<>());
        TopicEndpoints topic = topic(reader.data());
        topic.readers.add(local);
        topic.remoteWriters.values().forEach(writer -> pairReader(local, writer));
    }

    void remove(WriterState writer) {
        writersById.remove(writer.data().guid().entityId());
        topic(writer.data()).writers.removeIf(local -> local.state().equals(writer));
        prune(writer.data());
    }

    void remove(ReaderState reader) {
        topic(reader.data()).readers.removeIf(local -> local.state().equals(reader));
        prune(reader.data());
    }

    void addRemote(RemoteEndpoint remote, boolean writer) {
        TopicEndpoints topic = topic(remote.data());
        if (writer) {
            topic.remoteWriters.put(remote.guid(), remote);
            topic.readers.forEach(local -> pairReader(local, remote));
        } else {
            topic.remoteReaders.put(remote.guid(), remote);
            topic.writers.forEach(local -> pairWriter(local, remote));
        }
    }

    void removeRemote(RemoteEndpoint remote, boolean writer, boolean lost) {
        TopicEndpoints topic = topic(remote.data());
        Guid guid = remote.guid();
        if (writer) {
            topic.remoteWriters.remove(guid);
            for (Local<ReaderState> local : topic.readers) {
                local.state().unmatch(guid, lost);
                if (local.incompatible().remove(guid)) {
                    local.state().listener().unmatched(remote, lost);
                }
            }
        } else {
            topic.remoteReaders.remove(guid);
            for (Local<WriterState> local : topic.writers) {
                local.state().unmatch(guid, lost);
                if (local.incompatible().remove(guid)) {
                    local.state().listener().unmatched(remote, lost);
                }
            }
        }
        prune(remote.data());
    }

    /** Takes a submessage to or from a writer that is not built in. */
    void receive(RemoteParticipant source, Submessage submessage) {
        GuidPrefix prefix = source.data.prefix();
        if (submessage instanceof AckNack || submessage instanceof NackFrag) {
            WriterState writer = writersById.get(submessage.writerId());
            if (writer != null) {
                writer.receive(new Guid(prefix, submessage.readerId()), submessage);
            }
            return;
        }
        RemoteEndpoint writer = source.writers.get(new Guid(prefix, submessage.writerId()));
        if (writer != null) {
            int addressee = submessage.readerId();
            for (Local<ReaderState> local : topic(writer.data()).readers) {
                if (addressee == EntityId.UNKNOWN
                        || addressee == local.state().data().guid().entityId()) {
                    local.state().receive(writer.guid(), submessage);
                }
            }
        }
    }

    private void pairWriter(Local<WriterState> local, RemoteEndpoint reader) {
        WriterState writer = local.state();
        if (fits(local, writer.listener(), reader, writer.data(), reader.data())) {
            writer.match(reader);
            if (!reader.data().qos().reliable()) {
                onBestEffortReader.accept(writer, reader.guid());
            }
        }
    }

    private static void pairReader(Local<ReaderState> local, RemoteEndpoint writer) {
        ReaderState reader = local.state();
        if (fits(local, reader.listener(), writer, writer.data(), reader.data())) {
            reader.match(writer);
        }
    }

    private static boolean fits(
            Local<?> local,
            EndpointListener listener,
            RemoteEndpoint remote,
            EndpointData writer,
            EndpointData reader) {
        if (!local.peers().test(remote.participant()) || !remote.data().qos().inDefaultPartition()) {
            return false;
        }
        Optional<String> fault = writer.type().equals(reader.type())
                ? writer.qos().shortfall(reader.qos())
                : Optional.of("the writer's type is " + writer.type() + " and the reader's " + reader.type());
        fault.ifPresent(reason -> {
            local.incompatible().add(remote.guid());
            listener.incompatible(remote, reason);
        });
        return fault.isEmpty();
    }

    private TopicEndpoints topic(EndpointData endpoint) {
        return topics.computeIfAbsent(endpoint.topic(), name -> new TopicEndpoints());
    }

    private void prune(EndpointData endpoint) {
        if (topic(endpoint).isEmpty()) {
            topics.remove(endpoint.topic());
        }
    }
}
