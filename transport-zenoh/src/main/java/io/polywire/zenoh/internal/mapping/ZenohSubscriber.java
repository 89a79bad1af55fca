package io.polywire.zenoh.internal.mapping;

import io.polywire.InterfaceType;
import io.polywire.spi.Binding;
import io.polywire.spi.Endpoint;
import io.polywire.spi.SubscriberPort;
import io.polywire.spi.TopicLink;
import io.polywire.zenoh.internal.session.Value;
import io.polywire.zenoh.internal.session.ZenohSession;
import io.polywire.zenoh.internal.session.ZenohSession.Handle;
import java.util.List;

/** Takes a topic's messages from its key, and what Polywire publishers send to this subscriber alone. */
final class ZenohSubscriber implements Binding {
    private final SubscriberPort port;
    private final TopicPeers peers;
    private final List<Handle> handles;

    ZenohSubscriber(Station station, Endpoint own, SubscriberPort port) {
        ZenohSession session = station.session();
        Token token = station.token(Token.Group.SUBSCRIBER, own);
        this.port = port;
        this.peers = new TopicPeers(own, port);
        Handle direct = station.receivePuts(token.address(), this::fromPolywire);
        Handle announced = station.announce(token);
        Handle subscribed = session.declareSubscriber(Keys.of(own.name()), (key, value) -> fromAnybody(value));
        // Last, so that whatever this subscriber tells a publisher travels behind its subscription.
        Handle watch = session.watch(
                List.of(Token.filter(Token.Group.PUBLISHER, own.name())),
                peers.roster(session.id(), InterfaceType.PUBLISHER)::update);
        this.handles = List.of(watch, subscribed, announced, direct);
    }

    private void fromAnybody(Value value) {
        Header header = HeaderCodec.read(value.attachment());
        if (header instanceof Header.Sample) {
            fromPolywire(header, value);
        } else if (!port.onForeignMessage(Encodings.fromForeign(value))) {
            // To stop reading would hold up everything else on the link.
            port.onDropped(1, "the queue was full, and a stock Zenoh publisher cannot be slowed");
        }
    }

    private void fromPolywire(Header header, Value value) {
        if (header instanceof Header.Sample sample) {
            TopicLink from = peers.find(sample.publisher());
            if (from != null) {
                port.onMessage(from, sample.sequence(), Encodings.toPayload(value));
            }
        } else if (header instanceof Header.Control control) {
            peers.onControl(control, value);
        }
    }

    @Override
    public void close() {
        handles.forEach(Handle::close);
    }
}
