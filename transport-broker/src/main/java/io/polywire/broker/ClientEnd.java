package io.polywire.broker;

import io.polywire.spi.Endpoint;
import io.polywire.spi.Exchange;
import io.polywire.spi.Presence;
import io.polywire.spi.Reply;
import io.polywire.spi.ReplySink;
import io.polywire.spi.Request;
import io.polywire.spi.ServerLink;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A client or an action client, with a link to each server. */
final class ClientEnd extends LocalEnd {
    private final Presence<ServerLink> presence;
    private final Loop loop;
    private final Map<RemoteEnd, ServerLink> links = new HashMap<>();

    ClientEnd(int handle, Endpoint endpoint, Presence<ServerLink> presence, Loop loop) {
        super(handle, endpoint);
        this.presence = presence;
        this.loop = loop;
    }

    @Override
    void found(RemoteEnd remote) {
        ServerLink link = new ToServer(remote);
        links.put(remote, link);
        presence.found(link);
    }

    @Override
    void gone(RemoteEnd remote, @Nullable String reason) {
        reportGone(presence, links.remove(remote), reason);
    }

    /** Called on any thread. */
    private final class ToServer implements ServerLink {
        private final RemoteEnd server;

        ToServer(RemoteEnd server) {
            this.server = server;
        }

        @Override
        public Endpoint peer() {
            return server.endpoint;
        }

        @Override
        public Exchange open(Request request, ReplySink replies) {
            SentExchanges.Sent exchange = server.via.sent.prepare(request, replies);
            if (!loop.post(() -> exchange.start(handle, server.handle))) {
                replies.accept(Reply.notDelivered("the transport is closed"));
            }
            return signal -> loop.post(() -> exchange.signal(signal));
        }
    }
}
