package io.polywire.uds.internal.accept;

import io.polywire.Peer;
import io.polywire.spi.Caller;
import io.polywire.spi.Endpoint;
import io.polywire.spi.SubscriberPort;
import io.polywire.uds.internal.connection.ChannelLink;
import io.polywire.uds.internal.frame.Frame;
import org.jspecify.annotations.Nullable;

/** A peer's client or publisher, attached to a local listener. */
final class AcceptedChannel {
    final int id;
    final Listener listener;
    final Caller caller;
    final ChannelLink link;
    private final AcceptedConnection connection;

    AcceptedChannel(
            AcceptedConnection connection, int id, Listener listener, Endpoint dialer, Credentials credentials) {
        this.connection = connection;
        this.id = id;
        this.listener = listener;
        this.link = new ChannelLink(connection, id, dialer);
        Peer peer = new Peer(dialer.module(), dialer.moduleId(), credentials.uid(), credentials.pid(), "");
        this.caller = new Caller(peer, dialer.maxMessageSize(), dialer.foreign());
    }

    void confirm() {
        connection.writer.send(new Frame.Attached(id, listener.endpoint));
    }

    /** Ends the channel because its listener has closed. */
    void detach() {
        connection.forget(this);
        connection.writer.send(new Frame.Detach(id));
    }

    /** Ends the channel from the peer's side: with a reason if it was lost, and with none if it left. */
    void end(@Nullable String reason) {
        listener.remove(this);
        SubscriberPort port = listener.port;
        if (port != null && reason != null) {
            port.lost(link, reason);
        } else if (port != null) {
            port.departed(link);
        }
    }
}
