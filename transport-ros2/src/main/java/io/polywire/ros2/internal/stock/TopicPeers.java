package io.polywire.ros2.internal.stock;

import io.polywire.InterfaceType;
import io.polywire.Qos;
import io.polywire.ros2.internal.rtps.delivery.EndpointListener;
import io.polywire.ros2.internal.rtps.delivery.RemoteEndpoint;
import io.polywire.ros2.internal.rtps.wire.EndpointQos;
import io.polywire.ros2.internal.rtps.wire.Guid;
import io.polywire.spi.Endpoint;
import io.polywire.spi.Payload;
import io.polywire.spi.TopicLink;
import io.polywire.spi.TopicPort;
import java.util.HashMap;
import java.util.Map;

/** Reports the stock peers of a publisher or a subscriber to core. Owned by the event thread. */
class TopicPeers implements EndpointListener {
    private final Endpoint local;
    private final TopicPort port;
    private final Map<Guid, TopicLink> links = new HashMap<>();

    TopicPeers(Endpoint local, TopicPort port) {
        this.local = local;
        this.port = port;
    }

    static EndpointQos toDds(Qos qos) {
        return EndpointQos.of(
                qos.reliability() == Qos.Reliability.RELIABLE,
                qos.durability() == Qos.Durability.TRANSIENT_LOCAL,
                qos.depth());
    }

    @Override
    public final void matched(RemoteEndpoint remote) {
        var link = new ToStockPeer(describe(remote));
        links.put(remote.guid(), link);
        port.found(link);
    }

    /** Core names a difference in type, reliability or durability itself. It knows no other policies. */
    @Override
    public final void incompatible(RemoteEndpoint remote, String reason) {
        Endpoint peer = describe(remote);
        boolean publishing = local.type() == InterfaceType.PUBLISHER;
        EndpointQos offered = toDds((publishing ? local : peer).qos());
        EndpointQos asked = toDds((publishing ? peer : local).qos());
        if (!peer.typeName().equals(local.typeName())
                || offered.shortfall(asked).isPresent()) {
            matched(remote);
        } else {
            port.unreachable("the ROS 2 endpoint " + remote.guid() + " does not match: " + reason);
        }
    }

    @Override
    public void unmatched(RemoteEndpoint remote, boolean lost) {
        ForeignEndpoints.report(port, links.remove(remote.guid()), lost);
    }

    @Override
    public final void dropped(RemoteEndpoint reader) {
        port.onDropped(1, "a ROS 2 subscriber does not keep up");
    }

    private Endpoint describe(RemoteEndpoint remote) {
        boolean publishing = local.type() == InterfaceType.PUBLISHER;
        return ForeignEndpoints.topic(
                remote.data(), publishing ? InterfaceType.SUBSCRIBER : InterfaceType.PUBLISHER, local.name());
    }

    /** Core sends nothing through the link to a foreign peer. */
    private static final class ToStockPeer implements TopicLink {
        private final Endpoint peer;

        ToStockPeer(Endpoint peer) {
            this.peer = peer;
        }

        @Override
        public Endpoint peer() {
            return peer;
        }

        @Override
        public void send(long sequence, Payload payload) {}

        @Override
        public void sendControl(byte[] control) {}
    }
}
