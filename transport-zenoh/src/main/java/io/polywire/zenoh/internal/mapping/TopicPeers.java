package io.polywire.zenoh.internal.mapping;

import io.polywire.InterfaceType;
import io.polywire.Qos;
import io.polywire.spi.Endpoint;
import io.polywire.spi.Payload;
import io.polywire.spi.Presence;
import io.polywire.spi.TopicLink;
import io.polywire.spi.TopicPort;
import io.polywire.zenoh.internal.session.Encoding;
import io.polywire.zenoh.internal.session.KeyExpr;
import io.polywire.zenoh.internal.session.Lane;
import io.polywire.zenoh.internal.session.Neighbour;
import io.polywire.zenoh.internal.session.Value;
import io.polywire.zenoh.internal.session.ZenohId;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;

/** The other ends of one publisher or subscriber, by the ids that messages name them with. Thread-safe. */
final class TopicPeers implements Presence<TopicLink> {
    private final Endpoint own;
    private final long ownId;
    private final TopicPort port;
    private final Map<Long, TopicLink> byId = new ConcurrentHashMap<>();
    private final List<Neighbour> foreign = new CopyOnWriteArrayList<>();

    TopicPeers(Endpoint own, TopicPort port) {
        this.own = own;
        this.ownId = number(own);
        this.port = port;
    }

    private static long number(Endpoint endpoint) {
        return HexFormat.fromHexDigitsToLong(endpoint.id());
    }

    /** Makes the roster that reports to this. */
    Roster<TopicLink> roster(ZenohId self, InterfaceType peerType) {
        return new Roster<>(
                self,
                peerType,
                own.name(),
                this,
                (token, via) -> new PolywireLink(token.endpoint(), token.address(), via),
                via -> new ForeignLink(ForeignEndpoints.of(peerType, own.name(), own.qos(), via), via));
    }

    @Nullable
    TopicLink find(long id) {
        return byId.get(id);
    }

    /** The neighbours by which foreign subscribers are reached. */
    List<Neighbour> foreign() {
        return foreign;
    }

    Value sample(long sequence, Payload payload) {
        return Encodings.toValue(payload, HeaderCodec.write(new Header.Sample(ownId, sequence)));
    }

    Lane lane() {
        return own.qos().reliability() == Qos.Reliability.RELIABLE ? Lane.BULK : Lane.BEST_EFFORT;
    }

    void onControl(Header.Control header, Value value) {
        TopicLink from = find(header.sender());
        if (from != null) {
            port.onControl(from, value.payload());
        }
    }

    @Override
    public void found(TopicLink link) {
        if (link instanceof ForeignLink stock) {
            foreign.add(stock.via);
        } else {
            byId.put(number(link.peer()), link);
        }
        port.found(link);
    }

    @Override
    public void departed(TopicLink link) {
        forget(link);
        port.departed(link);
    }

    @Override
    public void lost(TopicLink link, String reason) {
        forget(link);
        port.lost(link, reason);
    }

    @Override
    public void unreachable(String reason) {
        port.unreachable(reason);
    }

    private void forget(TopicLink link) {
        if (link instanceof ForeignLink stock) {
            foreign.remove(stock.via);
        } else {
            byId.remove(number(link.peer()));
        }
    }

    private final class PolywireLink implements TopicLink {
        private final Endpoint peer;
        private final KeyExpr address;
        private final Neighbour via;

        PolywireLink(Endpoint peer, KeyExpr address, Neighbour via) {
            this.peer = peer;
            this.address = address;
            this.via = via;
        }

        @Override
        public Endpoint peer() {
            return peer;
        }

        @Override
        public void send(long sequence, Payload payload) {
            via.put(address, sample(sequence, payload), Lane.BULK);
        }

        @Override
        public void sendControl(byte[] control) {
            byte[] header = HeaderCodec.write(new Header.Control(ownId));
            via.put(address, new Value(control, Encoding.BYTES, header), Lane.CONTROL);
        }
    }

    private static final class ForeignLink implements TopicLink {
        private final Endpoint peer;
        private final Neighbour via;

        ForeignLink(Endpoint peer, Neighbour via) {
            this.peer = peer;
            this.via = via;
        }

        @Override
        public Endpoint peer() {
            return peer;
        }

        @Override
        public void send(long sequence, Payload payload) {
            throw new UnsupportedOperationException("A stock Zenoh subscriber gets only broadcasts");
        }

        @Override
        public void sendControl(byte[] control) {
            throw new UnsupportedOperationException("A stock Zenoh subscriber gets only broadcasts");
        }
    }
}
