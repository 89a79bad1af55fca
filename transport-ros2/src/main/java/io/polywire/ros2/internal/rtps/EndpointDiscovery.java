package io.polywire.ros2.internal.rtps;

import io.polywire.ros2.internal.rtps.delivery.DeliveryContext;
import io.polywire.ros2.internal.rtps.delivery.EndpointListener;
import io.polywire.ros2.internal.rtps.delivery.QueueSize;
import io.polywire.ros2.internal.rtps.delivery.ReaderState;
import io.polywire.ros2.internal.rtps.delivery.RemoteEndpoint;
import io.polywire.ros2.internal.rtps.delivery.Sample;
import io.polywire.ros2.internal.rtps.delivery.WriterState;
import io.polywire.ros2.internal.rtps.wire.EndpointData;
import io.polywire.ros2.internal.rtps.wire.EntityId;
import io.polywire.ros2.internal.rtps.wire.Guid;
import io.polywire.ros2.internal.rtps.wire.GuidPrefix;
import io.polywire.ros2.internal.rtps.wire.InstanceStatus;
import io.polywire.ros2.internal.rtps.wire.MalformedMessageException;
import io.polywire.ros2.internal.rtps.wire.ParameterList;
import io.polywire.ros2.internal.rtps.wire.Submessage;
import io.polywire.ros2.internal.rtps.wire.Submessage.AckNack;
import io.polywire.ros2.internal.rtps.wire.Submessage.NackFrag;
import io.polywire.ros2.internal.rtps.wire.Vendor;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/** Announces local endpoints to every peer and learns theirs, through the built-in writers and readers. */
final class EndpointDiscovery {
    /** Far more than the live endpoints, so that only a peer that never acknowledges can reach it. */
    private static final QueueSize QUEUE_LIMIT = new QueueSize(1 << 17, 64 << 20);

    private static final long MAX_TABLE_BYTES = 32 << 20;
    private static final int ENDPOINT_OVERHEAD_BYTES = 384;

    /** A best-effort reader that is served once its participant has acknowledged the writer's announcement. */
    private record Unconfirmed(WriterState writer, Guid reader) {}

    private final Matchmaker matchmaker = new Matchmaker(this::confirmLater);
    private final Rejections rejections;
    private final WriterState publications;
    private final WriterState subscriptions;
    /** By the id of the remote writer that each one reads. */
    private final Map<Integer, ReaderState> readers;

    private final Map<GuidPrefix, RemoteParticipant> peers = new HashMap<>();
    /** The sequence number of each local endpoint's announcement. */
    private final Map<Guid, Long> announced = new HashMap<>();

    private final List<Unconfirmed> unconfirmed = new ArrayList<>();
    private long tableBytes;

    EndpointDiscovery(GuidPrefix self, DeliveryContext context, Rejections rejections) {
        this.rejections = rejections;
        IntFunction<EndpointData> builtIn = id -> RemoteParticipant.builtInData(new Guid(self, id));
        EndpointListener deaf = new EndpointListener() {};
        IntFunction<WriterState> writer =
                id -> new WriterState(context, builtIn.apply(id), Integer.MAX_VALUE, QUEUE_LIMIT, deaf);
        publications = writer.apply(EntityId.PUBLICATIONS_WRITER);
        subscriptions = writer.apply(EntityId.SUBSCRIPTIONS_WRITER);
        readers = Map.of(
                EntityId.PUBLICATIONS_WRITER,
                new ReaderState(context, builtIn.apply(EntityId.PUBLICATIONS_READER), new Detector(true)),
                EntityId.SUBSCRIPTIONS_WRITER,
                new ReaderState(context, builtIn.apply(EntityId.SUBSCRIPTIONS_READER), new Detector(false)),
                EntityId.LIVELINESS_WRITER,
                new ReaderState(context, builtIn.apply(EntityId.LIVELINESS_READER), deaf));
    }

    Matchmaker matchmaker() {
        return matchmaker;
    }

    void add(RemoteParticipant peer) {
        peers.put(peer.data.prefix(), peer);
        publications.match(peer.builtIn(EntityId.PUBLICATIONS_READER));
        subscriptions.match(peer.builtIn(EntityId.SUBSCRIPTIONS_READER));
        readers.forEach((writerId, reader) -> {
            if (writerId != EntityId.LIVELINESS_WRITER || peer.data.vendor() == Vendor.CYCLONE_DDS) {
                reader.match(peer.builtIn(writerId));
            }
        });
    }

    void remove(RemoteParticipant peer, boolean lost) {
        GuidPrefix prefix = peer.data.prefix();
        peers.remove(prefix);
        publications.unmatch(new Guid(prefix, EntityId.PUBLICATIONS_READER), lost);
        subscriptions.unmatch(new Guid(prefix, EntityId.SUBSCRIPTIONS_READER), lost);
        // Never as lost: if the peer comes back, all its announcements are needed again.
        readers.forEach((writerId, reader) -> reader.unmatch(new Guid(prefix, writerId), false));
        List.copyOf(peer.readers.keySet()).forEach(guid -> forget(peer, guid, false, lost));
        List.copyOf(peer.writers.keySet()).forEach(guid -> forget(peer, guid, true, lost));
    }

    void announce(EndpointData endpoint, boolean writer) {
        ParameterList key = InstanceStatus.present(endpoint.guid());
        announced.put(endpoint.guid(), announcer(writer).write(key, endpoint.toPayload(), reader -> true));
    }

    void retract(Guid endpoint, boolean writer) {
        Long announcement = announced.remove(endpoint);
        if (announcement != null) {
            WriterState announcer = announcer(writer);
            announcer.withdraw(announcement);
            announcer.forget(announcer.write(InstanceStatus.gone(endpoint), new byte[0], reader -> true));
            unconfirmed.removeIf(waiting -> waiting.writer().data().guid().equals(endpoint));
        }
    }

    /** Has the writer serve this best-effort reader as soon as the reader's side knows the writer. */
    private void confirmLater(WriterState writer, Guid reader) {
        var waiting = new Unconfirmed(writer, reader);
        if (!confirm(waiting)) {
            unconfirmed.add(waiting);
        }
    }

    /** Takes a submessage to or from a built-in writer. */
    void receive(GuidPrefix source, Submessage submessage) {
        if (submessage instanceof AckNack || submessage instanceof NackFrag) {
            Guid reader = new Guid(source, submessage.readerId());
            if (submessage.writerId() == EntityId.PUBLICATIONS_WRITER) {
                publications.receive(reader, submessage);
                unconfirmed.removeIf(this::confirm);
            } else if (submessage.writerId() == EntityId.SUBSCRIPTIONS_WRITER) {
                subscriptions.receive(reader, submessage);
            }
            return;
        }
        ReaderState reader = readers.get(submessage.writerId());
        if (reader != null) {
            reader.receive(new Guid(source, submessage.writerId()), submessage);
        }
    }

    /** Whether this peer has sent all that it had announced when it was last heard. */
    boolean isUpToDate(GuidPrefix peer) {
        return Stream.of(EntityId.PUBLICATIONS_WRITER, EntityId.SUBSCRIPTIONS_WRITER)
                .allMatch(id -> Objects.requireNonNull(readers.get(id)).isUpToDate(new Guid(peer, id)));
    }

    private boolean confirm(Unconfirmed waiting) {
        Long announcement = announced.get(waiting.writer().data().guid());
        Guid detector = new Guid(waiting.reader().prefix(), EntityId.PUBLICATIONS_READER);
        boolean known = announcement != null && publications.isAcknowledged(detector, announcement);
        if (known) {
            waiting.writer().confirm(waiting.reader());
        }
        return known;
    }

    private WriterState announcer(boolean writer) {
        return writer ? publications : subscriptions;
    }

    private void learn(RemoteParticipant peer, EndpointData data, boolean writer) {
        Map<Guid, RemoteEndpoint> known = writer ? peer.writers : peer.readers;
        // An update changes nothing that is used here: ROS never alters the policies of a live endpoint.
        if (!data.guid().prefix().equals(peer.data.prefix()) || known.containsKey(data.guid())) {
            return;
        }
        if (tableBytes + weight(data) > MAX_TABLE_BYTES) {
            rejections.refused(peer.discoveryRoute.address(), "endpoints");
            return;
        }
        tableBytes += weight(data);
        RemoteEndpoint endpoint = peer.locate(data);
        known.put(data.guid(), endpoint);
        matchmaker.addRemote(endpoint, writer);
    }

    private void forget(RemoteParticipant peer, Guid guid, boolean writer, boolean lost) {
        RemoteEndpoint endpoint = (writer ? peer.writers : peer.readers).remove(guid);
        if (endpoint != null) {
            tableBytes -= weight(endpoint.data());
            unconfirmed.removeIf(waiting -> waiting.reader().equals(guid));
            matchmaker.removeRemote(endpoint, writer, lost);
        }
    }

    private static int weight(EndpointData data) {
        return ENDPOINT_OVERHEAD_BYTES
                + data.topic().length()
                + data.type().length()
                + data.userData().length();
    }

    /** Reads the announcements of writers, or of readers. */
    private final class Detector implements EndpointListener {
        private final boolean writers;

        Detector(boolean writers) {
            this.writers = writers;
        }

        @Override
        public void received(RemoteEndpoint announcer, Sample sample) {
            RemoteParticipant peer = Objects.requireNonNull(peers.get(announcer.prefix()));
            try {
                if (InstanceStatus.isGone(sample.inlineQos())) {
                    forget(peer, InstanceStatus.goneEndpoint(sample.inlineQos(), sample.payload()), writers, false);
                } else {
                    learn(peer, EndpointData.parse(sample.payload(), writers), writers);
                }
            } catch (MalformedMessageException e) {
                rejections.malformed(announcer.route().address(), e);
            }
        }
    }
}
