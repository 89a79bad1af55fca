package io.polywire.ros2.internal.stock;

import io.polywire.InterfaceType;
import io.polywire.Qos;
import io.polywire.ros2.internal.rtps.delivery.RemoteEndpoint;
import io.polywire.ros2.internal.rtps.wire.Guid;
import io.polywire.ros2.internal.rtps.wire.GuidPrefix;
import io.polywire.spi.Endpoint;
import io.polywire.spi.Exchange;
import io.polywire.spi.Presence;
import io.polywire.spi.ReplySink;
import io.polywire.spi.Request;
import io.polywire.spi.ServerLink;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Reports a stock server to core once all its parts are up in one participant: one part for a service, five for an
 * action. Owned by the event thread.
 */
final class ServerLinks {
    /** Opens an exchange with the server in a participant. */
    interface Opener {
        Exchange open(GuidPrefix server, Request request, ReplySink replies);
    }

    private final Endpoint local;
    private final int parts;
    private final Presence<ServerLink> presence;
    private final Opener opener;
    private final Map<GuidPrefix, Set<Part>> partsUp = new HashMap<>();
    private final Map<GuidPrefix, ServerLink> links = new HashMap<>();
    /** Servers of another type, which core is shown so that it can name the difference. */
    private final Map<Guid, ServerLink> mistyped = new HashMap<>();

    ServerLinks(Endpoint local, int parts, Presence<ServerLink> presence, Opener opener) {
        this.local = local;
        this.parts = parts;
        this.presence = presence;
        this.opener = opener;
    }

    Part newPart() {
        return new Part();
    }

    /** One service or topic of the servers. */
    final class Part {
        private Part() {}

        void up(RemoteEndpoint endpoint) {
            GuidPrefix server = endpoint.prefix();
            Set<Part> up = partsUp.computeIfAbsent(server, key -> new HashSet<>());
            if (up.add(this) && up.size() == parts) {
                InterfaceType type =
                        local.type() == InterfaceType.CLIENT ? InterfaceType.SERVER : InterfaceType.ACTION_SERVER;
                String id = endpoint.guid().toString();
                var link = new ToServer(
                        server, Endpoint.ofForeign(id, type, local.name(), local.typeName(), Qos.reliable()));
                links.put(server, link);
                presence.found(link);
            }
        }

        void down(GuidPrefix server, boolean lost) {
            partsUp.computeIfPresent(server, (key, up) -> {
                up.remove(this);
                return up.isEmpty() ? null : up;
            });
            ForeignEndpoints.report(presence, links.remove(server), lost);
        }

        void incompatible(RemoteEndpoint endpoint, String reason) {
            Optional<Endpoint> server = ForeignEndpoints.server(endpoint.data());
            if (server.isPresent() && !server.get().typeName().equals(local.typeName())) {
                var link = new ToServer(endpoint.prefix(), server.get());
                mistyped.put(endpoint.guid(), link);
                presence.found(link);
            } else if (RosTypeName.fromDds(endpoint.data().type(), "").startsWith(local.typeName() + "_")) {
                // The type fits, so the fault is in the policies, which core does not know.
                unusable(endpoint, reason);
            }
        }

        /** An endpoint that may have been incompatible is gone. */
        void gone(RemoteEndpoint endpoint) {
            ForeignEndpoints.report(presence, mistyped.remove(endpoint.guid()), false);
        }

        void unusable(RemoteEndpoint endpoint, String reason) {
            presence.unreachable("the ROS 2 server at " + endpoint.route().address() + " cannot be used: " + reason);
        }
    }

    private final class ToServer implements ServerLink {
        private final GuidPrefix server;
        private final Endpoint peer;

        ToServer(GuidPrefix server, Endpoint peer) {
            this.server = server;
            this.peer = peer;
        }

        @Override
        public Endpoint peer() {
            return peer;
        }

        @Override
        public Exchange open(Request request, ReplySink replies) {
            return opener.open(server, request, replies);
        }
    }
}
