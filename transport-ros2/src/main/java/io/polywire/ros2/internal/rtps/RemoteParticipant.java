package io.polywire.ros2.internal.rtps;

import io.polywire.ros2.internal.rtps.delivery.RemoteEndpoint;
import io.polywire.ros2.internal.rtps.delivery.Route;
import io.polywire.ros2.internal.rtps.wire.EndpointData;
import io.polywire.ros2.internal.rtps.wire.EndpointQos;
import io.polywire.ros2.internal.rtps.wire.Guid;
import io.polywire.ros2.internal.rtps.wire.ParticipantData;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A participant that has been discovered, and its endpoints. Guarded by the local participant's lock. */
final class RemoteParticipant {
    final ParticipantData data;
    final Route discoveryRoute;
    final Map<Guid, RemoteEndpoint> writers = new LinkedHashMap<>();
    final Map<Guid, RemoteEndpoint> readers = new LinkedHashMap<>();

    long lastHeard;

    /** When it last sent from the host at which it is answered. */
    long lastHeardOnRoute;

    /**
     * A peer is answered at the host that its announcement came from. Of the addresses it lists, several may be out of
     * reach, and a forged one would turn this side against a third party.
     */
    RemoteParticipant(ParticipantData data, InetAddress host, boolean local) {
        this.data = data;
        this.discoveryRoute = new Route(data.prefix(), at(host, data.discoveryAddresses()), local);
    }

    RemoteEndpoint locate(EndpointData endpoint) {
        List<InetSocketAddress> listed = endpoint.addresses().isEmpty() ? data.dataAddresses() : endpoint.addresses();
        if (listed.isEmpty()) {
            return new RemoteEndpoint(endpoint, data, discoveryRoute);
        }
        InetSocketAddress address = at(discoveryRoute.address().getAddress(), listed);
        return new RemoteEndpoint(endpoint, data, new Route(data.prefix(), address, discoveryRoute.local()));
    }

    RemoteEndpoint builtIn(int entityId) {
        return new RemoteEndpoint(builtInData(new Guid(data.prefix(), entityId)), data, discoveryRoute);
    }

    static EndpointData builtInData(Guid guid) {
        return new EndpointData(guid, "", "", EndpointQos.of(true, true, 1), "", List.of());
    }

    private static InetSocketAddress at(InetAddress host, List<InetSocketAddress> listed) {
        return listed.stream()
                .filter(address -> address.getAddress().equals(host))
                .findFirst()
                .orElseGet(() -> new InetSocketAddress(host, listed.get(0).getPort()));
    }
}
