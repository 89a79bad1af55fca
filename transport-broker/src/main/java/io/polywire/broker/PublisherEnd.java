package io.polywire.broker;

import io.polywire.spi.Endpoint;
import io.polywire.spi.Payload;
import io.polywire.spi.PublisherBinding;
import io.polywire.spi.PublisherPort;

/** A publisher. */
final class PublisherEnd extends TopicEnd {
    /** A broadcast heeds no subscriber's credit, so its copies get less room in a session than core's own. */
    private static final long MAX_COPY_BACKLOG = 16L << 20;

    private final PublisherPort port;
    private final Connection connection;
    private final BroadcastRoom room;

    PublisherEnd(
            int handle, Endpoint endpoint, PublisherPort port, Loop loop, Connection connection, BroadcastRoom room) {
        super(handle, endpoint, port, loop);
        this.port = port;
        this.connection = connection;
        this.room = room;
    }

    /** As {@link PublisherBinding#broadcast}; called on any thread. */
    boolean broadcast(long sequence, Payload payload) {
        if (!room.take(payload.size(), port)) {
            return false;
        }
        loop.post(() -> publish(sequence, payload));
        return true;
    }

    private void publish(long sequence, Payload payload) {
        // A subscriber discards a message that overtakes the ones before it.
        links.keySet().forEach(subscriber -> subscriber.via.session.flush());
        int size = payload.size();
        if (connection.broadcast(
                endpoint.name(), new Origin(endpoint.id(), sequence), payload, () -> room.giveBack(size))) {
            return;
        }
        for (RemoteEnd subscriber : links.keySet()) {
            Session session = subscriber.via.session;
            if (size <= subscriber.endpoint.maxMessageSize() && session.backlog() < MAX_COPY_BACKLOG) {
                session.send(new Frame.Message(handle, subscriber.handle, sequence, payload), null);
            }
        }
    }
}
