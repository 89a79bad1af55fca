package io.polywire.uds.internal.accept;

import io.polywire.InterfaceType;
import io.polywire.spi.Endpoint;
import io.polywire.spi.ExchangeHandler;
import io.polywire.spi.SubscriberPort;
import io.polywire.spi.support.SocketDirectory;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A server, an action server or a subscriber that peers can attach to. */
public final class Listener {
    final Endpoint endpoint;
    final String tag;
    final @Nullable ExchangeHandler handler;
    final @Nullable SubscriberPort port;

    // Guarded by this.
    private final Set<AcceptedChannel> channels = new HashSet<>();
    private boolean closed;

    private Listener(Endpoint endpoint, @Nullable ExchangeHandler handler, @Nullable SubscriberPort port) {
        this.endpoint = endpoint;
        this.tag = SocketDirectory.tag(endpoint);
        this.handler = handler;
        this.port = port;
    }

    public static Listener server(Endpoint endpoint, ExchangeHandler handler) {
        return new Listener(endpoint, handler, null);
    }

    public static Listener subscriber(Endpoint endpoint, SubscriberPort port) {
        return new Listener(endpoint, null, port);
    }

    boolean serves(InterfaceType dialer) {
        return switch (dialer) {
            case CLIENT -> endpoint.type() == InterfaceType.SERVER;
            case ACTION_CLIENT -> endpoint.type() == InterfaceType.ACTION_SERVER;
            case PUBLISHER -> endpoint.type() == InterfaceType.SUBSCRIBER;
            default -> false;
        };
    }

    /** Confirms a channel, unless this has closed. Under the lock, a detach cannot overtake the confirmation. */
    synchronized boolean add(AcceptedChannel channel) {
        if (!closed) {
            channels.add(channel);
            channel.confirm();
        }
        return !closed;
    }

    synchronized void remove(AcceptedChannel channel) {
        channels.remove(channel);
    }

    synchronized void close() {
        closed = true;
        channels.forEach(AcceptedChannel::detach);
        channels.clear();
    }
}
