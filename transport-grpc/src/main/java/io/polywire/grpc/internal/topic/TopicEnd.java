package io.polywire.grpc.internal.topic;

import io.polywire.InterfaceType;
import io.polywire.spi.Endpoint;
import io.polywire.spi.TopicPort;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** A publisher or a subscriber of this factory, with its streams to peers. Owned by the loop. */
public final class TopicEnd {
    final TopicPort port;
    final Set<TopicStream> streams = new HashSet<>();
    private final Endpoint endpoint;

    public TopicEnd(Endpoint endpoint, TopicPort port) {
        this.endpoint = endpoint;
        this.port = port;
    }

    public Endpoint endpoint() {
        return endpoint;
    }

    /** Returns whether the peer is the other kind of end of the same topic. */
    public boolean pairsWith(Endpoint peer) {
        InterfaceType other =
                endpoint.type() == InterfaceType.PUBLISHER ? InterfaceType.SUBSCRIBER : InterfaceType.PUBLISHER;
        return peer.type() == other && peer.name().equals(endpoint.name());
    }

    public void unreachable(String reason) {
        port.unreachable(reason);
    }

    /** Tells each peer, after what was sent before. */
    public void leave() {
        List.copyOf(streams).forEach(TopicStream::leave);
    }
}
