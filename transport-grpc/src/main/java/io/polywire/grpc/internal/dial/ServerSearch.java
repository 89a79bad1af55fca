package io.polywire.grpc.internal.dial;

import io.polywire.InterfaceType;
import io.polywire.Qos;
import io.polywire.grpc.internal.net.Keys;
import io.polywire.proto.ProtobufServices;
import io.polywire.spi.Endpoint;
import io.polywire.spi.Exchange;
import io.polywire.spi.LocalEndpoint;
import io.polywire.spi.Presence;
import io.polywire.spi.Reply;
import io.polywire.spi.ReplySink;
import io.polywire.spi.Request;
import io.polywire.spi.ServerLink;
import java.util.Collection;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A client's or an action client's search for servers. */
public final class ServerSearch extends Search {
    private static final Pattern GRPC_PATH = Pattern.compile("/\\w+(\\.\\w+)+/\\w+");

    private final String name;
    private final InterfaceType wanted;
    private final Presence<ServerLink> presence;
    /** A stock server announces nothing, so it is taken to have every service that is named like a gRPC method. */
    private final boolean takesStockServers;

    public ServerSearch(LocalEndpoint local, Presence<ServerLink> presence) {
        super(local.settings().get(Keys.CONNECT));
        this.presence = presence;
        name = local.endpoint().name();
        wanted = local.endpoint().type() == InterfaceType.CLIENT ? InterfaceType.SERVER : InterfaceType.ACTION_SERVER;
        takesStockServers = wanted == InterfaceType.SERVER
                && (GRPC_PATH.matcher(name).matches()
                        || ProtobufServices.methodOf(local.definition()).isPresent());
    }

    @Override
    Collection<Endpoint> peersOn(Connection connection) {
        if (connection.isStock() && takesStockServers) {
            return List.of(Endpoint.ofForeign(connection.address.toString(), wanted, name, "", Qos.reliable()));
        }
        return connection.announced.named(name).stream().filter(this::concerns).toList();
    }

    @Override
    boolean concerns(Endpoint peer) {
        return peer.type() == wanted && peer.name().equals(name);
    }

    @Override
    Meeting meet(Connection connection, Endpoint peer) {
        Link link = new Link(connection, peer);
        presence.found(link);
        return link;
    }

    @Override
    void unreachable(String reason) {
        presence.unreachable(reason);
    }

    private final class Link implements ServerLink, Meeting {
        private final Connection connection;
        private final Endpoint peer;
        private volatile boolean ended;

        Link(Connection connection, Endpoint peer) {
            this.connection = connection;
            this.peer = peer;
        }

        @Override
        public Endpoint peer() {
            return peer;
        }

        @Override
        public Exchange open(Request request, ReplySink replies) {
            if (ended || request.remainingNanos() <= 0) {
                replies.accept(Reply.notDelivered(ended ? "the server is gone" : "the deadline has passed"));
                return Exchange.ENDED;
            }
            if (wanted == InterfaceType.ACTION_SERVER) {
                return DialedGoal.send(connection, peer, request, replies);
            }
            return connection.isStock()
                    ? DialedCall.sendToStock(connection, name, request, replies)
                    : DialedCall.send(connection, peer, request, replies);
        }

        @Override
        public void end(@Nullable String loss) {
            ended = true;
            if (loss == null) {
                presence.departed(this);
            } else {
                presence.lost(this, loss);
            }
        }
    }
}
