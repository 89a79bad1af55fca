package io.polywire.broker;

import io.polywire.spi.Endpoint;
import io.polywire.spi.Payload;
import io.polywire.spi.SubscriberPort;
import io.polywire.spi.TopicLink;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A subscriber. */
final class SubscriberEnd extends TopicEnd {
    private final SubscriberPort port;

    SubscriberEnd(int handle, Endpoint endpoint, SubscriberPort port, Loop loop) {
        super(handle, endpoint, port, loop);
        this.port = port;
    }

    @Override
    Optional<PlainChannel> plainChannel() {
        return Optional.of(new PlainChannel(PlainChannel.Kind.TOPIC, endpoint.name()));
    }

    void onMessage(@Nullable RemoteEnd from, Frame.Message message) {
        TopicLink link = links.get(from);
        if (link != null) {
            port.onMessage(link, message.sequence(), message.payload());
        }
    }

    void onPlainMessage(@Nullable Origin origin, Payload payload) {
        if (origin == null) {
            if (!port.onForeignMessage(payload)) {
                port.onDropped(1, "its queue is full, and a broker cannot slow down a publisher that is not Polywire");
            }
            return;
        }
        for (TopicLink link : links.values()) {
            if (link.peer().id().equals(origin.publisher())) {
                port.onMessage(link, origin.sequence(), payload);
                return;
            }
        }
    }
}
