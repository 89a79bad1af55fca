package io.polywire.ros2.internal.rtps;

import io.polywire.ros2.internal.rtps.delivery.EndpointListener;
import io.polywire.ros2.internal.rtps.delivery.QueueSize;
import io.polywire.ros2.internal.rtps.delivery.RemoteEndpoint;
import io.polywire.ros2.internal.rtps.delivery.Sample;
import io.polywire.ros2.internal.rtps.wire.Datagram;
import io.polywire.ros2.internal.rtps.wire.EndpointData;
import io.polywire.ros2.internal.rtps.wire.EndpointQos;
import io.polywire.ros2.internal.rtps.wire.EntityId;
import io.polywire.ros2.internal.rtps.wire.Guid;
import io.polywire.ros2.internal.rtps.wire.GuidPrefix;
import io.polywire.ros2.internal.rtps.wire.InstanceStatus;
import io.polywire.ros2.internal.rtps.wire.MalformedMessageException;
import io.polywire.ros2.internal.rtps.wire.Message;
import io.polywire.ros2.internal.rtps.wire.MessageBuilder;
import io.polywire.ros2.internal.rtps.wire.NumberSet;
import io.polywire.ros2.internal.rtps.wire.ParameterList;
import io.polywire.ros2.internal.rtps.wire.ParticipantData;
import io.polywire.ros2.internal.rtps.wire.Submessage.AckNack;
import io.polywire.ros2.internal.rtps.wire.Submessage.Data;
import io.polywire.ros2.internal.rtps.wire.Submessage.DataFrag;
import io.polywire.ros2.internal.rtps.wire.Submessage.Gap;
import io.polywire.ros2.internal.rtps.wire.Submessage.Heartbeat;
import io.polywire.ros2.internal.rtps.wire.Submessage.NackFrag;
import io.polywire.ros2.internal.rtps.wire.Vendor;
import io.polywire.ros2.internal.stock.ForeignEndpoints;
import io.polywire.systemtests.fuzz.Oracle;
import io.polywire.systemtests.fuzz.Pieces;
import io.polywire.systemtests.fuzz.Target;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * A participant with readers and a writer, in simulated time and with no network. Each piece is a pause and a datagram.
 * Samples come out in order, once and within the limit, and all that the participant sends can be parsed.
 */
public final class ParticipantTarget implements Target {
    private static final GuidPrefix SELF = new GuidPrefix(1, 2);
    private static final GuidPrefix PEER = new GuidPrefix(3, 4);
    private static final InetSocketAddress OWN_ADDRESS = new InetSocketAddress(InetAddress.getLoopbackAddress(), 7410);
    private static final InetSocketAddress PEER_ADDRESS = new InetSocketAddress(InetAddress.getLoopbackAddress(), 7412);
    private static final Duration LEASE = Duration.ofSeconds(10);
    private static final long PAUSE_NANOS = Duration.ofMillis(25).toNanos();
    private static final int MAX_SAMPLE_BYTES = 1 << 20;
    private static final String TOPIC = "rt/chatter";
    private static final String TYPE = "std_msgs::msg::dds_::String_";
    private static final EndpointQos RELIABLE = EndpointQos.of(true, false, 10);

    @Override
    public List<byte[]> seeds() throws Exception {
        List<byte[]> seeds = new ArrayList<>(List.of(conversation(""), conversation(ParticipantData.POLYWIRE_MARK)));
        for (List<Datagram> capture : Datagram.captures("fastrtps-node", "cyclonedds-node")) {
            List<byte[]> pieces = new ArrayList<>(List.of(new byte[] {(byte) domainOf(capture.get(0))}));
            capture.stream().limit(12).forEach(datagram -> pieces.add(Pieces.choosing(1, datagram.sentTo(SELF))));
            seeds.add(Pieces.join(pieces));
        }
        return seeds;
    }

    private static int domainOf(Datagram announcement) throws MalformedMessageException {
        Message message = Message.parse(announcement.content(), announcement.receiver());
        return ParticipantData.parse(((Data) message.submessages().get(0)).payload(), message.vendor())
                .domainId();
    }

    /** A peer announces a writer and a reader, sends samples and fragments out of order, and asks for repairs. */
    private static byte[] conversation(String userData) {
        List<InetSocketAddress> addresses = List.of(PEER_ADDRESS);
        var peer = new ParticipantData(PEER, Vendor.UNKNOWN, 0, LEASE, addresses, addresses, userData);
        int writer = EntityId.writer(1);
        int reader = EntityId.reader(2);
        Function<Integer, byte[]> endpoint =
                id -> new EndpointData(new Guid(PEER, id), TOPIC, TYPE, RELIABLE, "", List.of()).toPayload();
        ParameterList none = ParameterList.EMPTY;
        var builder = new MessageBuilder(PEER);
        Stream<byte[]> datagrams = Stream.of(
                        new Data(0, EntityId.PARTICIPANTS_WRITER, 1, none, peer.toPayload()),
                        new Data(0, EntityId.PUBLICATIONS_WRITER, 1, none, endpoint.apply(writer)),
                        new Data(0, EntityId.SUBSCRIPTIONS_WRITER, 1, none, endpoint.apply(reader)),
                        new AckNack(
                                EntityId.PUBLICATIONS_READER,
                                EntityId.PUBLICATIONS_WRITER,
                                NumberSet.empty(2),
                                1,
                                true),
                        new AckNack(reader, writer, NumberSet.empty(1), 1, false),
                        new Data(0, writer, 4, none, new byte[8]),
                        new DataFrag(0, writer, 1, 2, 8, 20, none, new byte[12]),
                        new Heartbeat(0, writer, 1, 5, 1, false),
                        new Gap(0, writer, 2, NumberSet.of(3, 3)),
                        new DataFrag(0, writer, 1, 1, 8, 20, none, new byte[8]),
                        new AckNack(reader, writer, NumberSet.of(1, 2, 3), 2, true),
                        new NackFrag(reader, writer, 1, NumberSet.of(1, 2), 3),
                        new Data(
                                0,
                                EntityId.PUBLICATIONS_WRITER,
                                2,
                                InstanceStatus.gone(new Guid(PEER, writer)),
                                new byte[0]))
                .map(submessage -> Pieces.choosing(
                        1, Datagram.bytesOf(builder.start(SELF).add(submessage).finish())));
        return Pieces.join(Stream.concat(Stream.of(new byte[] {0}), datagrams).toList());
    }

    @Override
    public boolean accepts(byte[] input) {
        List<byte[]> pieces = Pieces.split(input);
        var network = new Nowhere();
        var config = new ParticipantConfig(SELF, Pieces.choice(pieces.get(0)), LEASE, MAX_SAMPLE_BYTES, "");
        var participant = new Participant(config, network, () -> network.now);
        Writer writer = participant.createWriter(
                endpoint(EndpointQos.of(true, true, 2)), new QueueSize(4, 1 << 20), new InOrder());
        participant.createReader(endpoint(RELIABLE), new InOrder());
        participant.createReader(endpoint(EndpointQos.of(false, false, 1)), new InOrder());

        long endpoints = 0;
        for (byte[] piece : pieces.subList(1, pieces.size())) {
            participant.receive(ByteBuffer.wrap(Pieces.rest(piece)), PEER_ADDRESS);
            writer.write(ParameterList.EMPTY, new byte[2000], reader -> true);
            network.now += Pieces.choice(piece) * PAUSE_NANOS;
            participant.runPending();
            endpoints += participant.peers().stream()
                    .filter(peer -> !peer.data().prefix().equals(SELF))
                    .flatMap(ForeignEndpoints::of)
                    .count();
        }
        participant.leave();
        return endpoints > 0;
    }

    private static EndpointConfig endpoint(EndpointQos qos) {
        return new EndpointConfig(TOPIC, TYPE, qos, "", peer -> true);
    }

    private static final class InOrder implements EndpointListener {
        private final Map<Guid, Long> last = new HashMap<>();

        @Override
        public void matched(RemoteEndpoint remote) {
            Oracle.require(last.put(remote.guid(), 0L) == null, "an endpoint is matched once");
        }

        @Override
        public void unmatched(RemoteEndpoint remote, boolean lost) {
            last.remove(remote.guid());
        }

        @Override
        public void received(RemoteEndpoint writer, Sample sample) {
            Long before = last.put(writer.guid(), sample.sequence());
            Oracle.require(
                    before != null && before < sample.sequence(), "samples come in order, from a matched writer");
            Oracle.require(sample.payload().length <= MAX_SAMPLE_BYTES, "no sample is over the limit");
        }
    }

    private static final class Nowhere implements Network {
        long now;

        @Override
        public void send(InetSocketAddress destination, ByteBuffer datagram) {
            try {
                Message.parse(datagram, PEER);
            } catch (MalformedMessageException e) {
                throw new AssertionError("The participant sent a malformed datagram", e);
            }
        }

        @Override
        public InetSocketAddress self() {
            return OWN_ADDRESS;
        }

        @Override
        public List<InetSocketAddress> addressesFor(InetSocketAddress destination) {
            return List.of(OWN_ADDRESS);
        }

        @Override
        public List<InetSocketAddress> searchTargets() {
            return List.of();
        }

        /** So samples go in the small fragments that are used between hosts. */
        @Override
        public boolean isLocal(InetAddress address) {
            return false;
        }

        @Override
        public boolean isClosed(InetSocketAddress address) {
            return false;
        }

        @Override
        public void wakeUp() {}
    }
}
