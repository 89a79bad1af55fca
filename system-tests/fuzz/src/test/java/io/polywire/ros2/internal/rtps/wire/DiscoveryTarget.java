package io.polywire.ros2.internal.rtps.wire;

import io.polywire.ros2.internal.rtps.wire.Submessage.Data;
import io.polywire.systemtests.fuzz.Oracle;
import io.polywire.systemtests.fuzz.Pieces;
import io.polywire.systemtests.fuzz.Target;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** What a participant announces of itself and of its endpoints. */
public final class DiscoveryTarget implements Target {
    private static final Set<Integer> ANNOUNCERS =
            Set.of(EntityId.PARTICIPANTS_WRITER, EntityId.PUBLICATIONS_WRITER, EntityId.SUBSCRIPTIONS_WRITER);

    @Override
    public List<byte[]> seeds() throws Exception {
        List<byte[]> seeds = new ArrayList<>();
        for (Datagram datagram : Datagram.all()) {
            for (Submessage each :
                    Message.parse(datagram.content(), datagram.receiver()).submessages()) {
                if (each instanceof Data data
                        && ANNOUNCERS.contains(data.writerId())
                        && !InstanceStatus.isGone(data.inlineQos())) {
                    seeds.add(Pieces.choosing(data.writerId() == EntityId.PARTICIPANTS_WRITER ? 0 : 1, data.payload()));
                }
            }
        }
        return seeds;
    }

    @Override
    public boolean accepts(byte[] input) throws Exception {
        int choice = Pieces.choice(input) % 3;
        return choice == 0 ? acceptsParticipant(Pieces.rest(input)) : acceptsEndpoint(Pieces.rest(input), choice == 1);
    }

    private static boolean acceptsParticipant(byte[] payload) throws Exception {
        ParticipantData data;
        try {
            data = ParticipantData.parse(payload, Vendor.FAST_DDS);
        } catch (MalformedMessageException refused) {
            return false;
        }
        // A text loses one NUL at its end each time that it is read.
        if (!data.userData().endsWith("\0")) {
            Oracle.same(data, ParticipantData.parse(data.toPayload(), Vendor.FAST_DDS));
        }
        return true;
    }

    private static boolean acceptsEndpoint(byte[] payload, boolean writer) throws Exception {
        EndpointData data;
        try {
            data = EndpointData.parse(payload, writer);
        } catch (MalformedMessageException refused) {
            return false;
        }
        Oracle.same(Optional.empty(), data.qos().shortfall(data.qos()));
        // Only the policies that a local endpoint can set are written.
        EndpointQos qos = EndpointQos.of(
                data.qos().reliable(), data.qos().durable(), data.qos().depth());
        var local = new EndpointData(
                data.guid(), data.topic(), data.type(), qos, data.userData().replace('\0', ' '), data.addresses());
        Oracle.same(local, EndpointData.parse(local.toPayload(), writer));
        return true;
    }
}
