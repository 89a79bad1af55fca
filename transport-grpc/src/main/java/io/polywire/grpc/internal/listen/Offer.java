package io.polywire.grpc.internal.listen;

import io.polywire.grpc.internal.topic.TopicEnd;
import io.polywire.spi.Endpoint;
import io.polywire.spi.ExchangeHandler;
import io.polywire.spi.LocalEndpoint;

/** An interface of this factory that dialers can reach. */
public sealed interface Offer {
    Endpoint endpoint();

    /** A server or an action server. */
    record Server(LocalEndpoint local, ExchangeHandler handler) implements Offer {
        @Override
        public Endpoint endpoint() {
            return local.endpoint();
        }
    }

    /** A publisher or a subscriber. */
    record Topic(TopicEnd end) implements Offer {
        @Override
        public Endpoint endpoint() {
            return end.endpoint();
        }
    }
}
