package io.polywire.grpc.internal.listen;

import io.grpc.Metadata;
import io.grpc.Status;
import io.polywire.grpc.internal.topic.TopicStream;
import io.polywire.grpc.internal.wire.Frames;
import io.polywire.grpc.internal.wire.ServerPipe;
import io.polywire.proto.v1.Join;
import io.polywire.proto.v1.TopicFrame;
import io.polywire.spi.Endpoint;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The listener's side of {@code Transport.Topic}. */
final class ServedTopic extends SessionCall {
    private boolean joined;
    private @Nullable TopicStream stream;

    ServedTopic(Listener listener, ServerPipe pipe) {
        super(listener, pipe);
    }

    @Override
    public void onMessage(byte[] bytes) throws IOException {
        if (stream != null) {
            stream.onMessage(bytes);
        } else if (!joined) {
            joined = true;
            TopicFrame first = Frames.parse(TopicFrame.parser(), bytes);
            if (!first.hasJoin()) {
                throw new IOException("a topic stream starts with a join");
            }
            pair(first.getJoin());
        }
    }

    private void pair(Join join) throws IOException {
        Endpoint peer = Frames.endpoint(join.getEndpoint());
        if (join(join.getSession()) == null) {
            sever("the session has ended");
        } else if (listener.offer(join.getTarget()) instanceof Offer.Topic topic
                && topic.end().pairsWith(peer)) {
            stream = new TopicStream(topic.end(), peer, pipe);
            stream.begin();
        } else {
            // It has closed since it was announced.
            pipe.finish();
        }
    }

    @Override
    public void onHalfClose() {
        if (stream != null) {
            stream.onHalfClose();
        } else {
            pipe.finish();
        }
    }

    @Override
    void ended(Status status) {
        if (stream != null) {
            stream.onEnd(status, new Metadata());
        }
    }
}
