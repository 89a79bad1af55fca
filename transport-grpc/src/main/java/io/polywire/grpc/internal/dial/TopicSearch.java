package io.polywire.grpc.internal.dial;

import io.grpc.Metadata;
import io.grpc.Status;
import io.polywire.grpc.internal.net.Address;
import io.polywire.grpc.internal.topic.TopicEnd;
import io.polywire.grpc.internal.topic.TopicStream;
import io.polywire.grpc.internal.wire.ClientPipe;
import io.polywire.grpc.internal.wire.Frames;
import io.polywire.grpc.internal.wire.Methods;
import io.polywire.grpc.internal.wire.Pipe;
import io.polywire.proto.v1.Join;
import io.polywire.proto.v1.TopicFrame;
import io.polywire.spi.Endpoint;
import java.io.IOException;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A publisher's search for subscribers, or a subscriber's for publishers. */
public final class TopicSearch extends Search {
    private final TopicEnd local;

    public TopicSearch(TopicEnd local, List<Address> addresses) {
        super(addresses);
        this.local = local;
    }

    @Override
    Collection<Endpoint> peersOn(Connection connection) {
        return connection.announced.named(local.endpoint().name()).stream()
                .filter(this::concerns)
                .toList();
    }

    @Override
    boolean concerns(Endpoint peer) {
        return local.pairsWith(peer);
    }

    @Override
    Meeting meet(Connection connection, Endpoint peer) {
        DialedTopic topic = new DialedTopic(connection, peer);
        topic.join();
        return topic;
    }

    @Override
    void unreachable(String reason) {
        local.unreachable(reason);
    }

    /** The dialer's side of {@code Transport.Topic}. */
    private final class DialedTopic implements Meeting, Pipe.Receiver {
        private final Connection connection;
        private final ClientPipe pipe;
        private final TopicStream stream;
        private boolean broken;

        DialedTopic(Connection connection, Endpoint peer) {
            this.connection = connection;
            pipe = connection.newCall(Methods.TOPIC, connection.onLoop());
            stream = new TopicStream(local, peer, pipe);
        }

        void join() {
            pipe.start(new Metadata(), this);
            pipe.send(TopicFrame.newBuilder()
                    .setJoin(Join.newBuilder()
                            .setSession(connection.session())
                            .setTarget(peer().id())
                            .setEndpoint(Frames.announcement(local.endpoint())))
                    .build());
            stream.begin();
        }

        @Override
        public Endpoint peer() {
            return stream.peer();
        }

        @Override
        public boolean isBroken() {
            return broken;
        }

        /** A peer that leaves ends the stream itself, behind its last message. */
        @Override
        public void end(@Nullable String loss) {
            if (loss != null) {
                pipe.fail(Status.UNAVAILABLE.withDescription(loss));
            }
        }

        @Override
        public void onMessage(byte[] message) throws IOException {
            stream.onMessage(message);
        }

        @Override
        public void onEnd(Status status, Metadata trailers) {
            stream.onEnd(status, trailers);
            connection.callEnded();
            if (!status.isOk()) {
                broken = true;
                connection.reviewSoon(TopicSearch.this);
            }
        }
    }
}
