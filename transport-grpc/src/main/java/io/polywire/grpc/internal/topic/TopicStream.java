package io.polywire.grpc.internal.topic;

import com.google.protobuf.ByteString;
import io.grpc.Metadata;
import io.grpc.Status;
import io.polywire.InterfaceType;
import io.polywire.grpc.internal.net.Causes;
import io.polywire.grpc.internal.wire.Frames;
import io.polywire.grpc.internal.wire.Pipe;
import io.polywire.proto.v1.TopicFrame;
import io.polywire.proto.v1.TopicMessage;
import io.polywire.spi.Endpoint;
import io.polywire.spi.Payload;
import io.polywire.spi.SubscriberPort;
import io.polywire.spi.TopicLink;
import java.io.IOException;

/** One publisher's link with one subscriber, which is one gRPC stream. Any thread sends; the loop does the rest. */
public final class TopicStream implements TopicLink, Pipe.Receiver {
    private static final int MAX_CONTROL_BYTES = 64;

    private final TopicEnd local;
    private final Endpoint peer;
    private final Pipe pipe;

    public TopicStream(TopicEnd local, Endpoint peer, Pipe pipe) {
        this.local = local;
        this.peer = peer;
        this.pipe = pipe;
    }

    /** Tells core of the peer. */
    public void begin() {
        local.streams.add(this);
        local.port.found(this);
    }

    void leave() {
        local.streams.remove(this);
        pipe.finish();
    }

    @Override
    public Endpoint peer() {
        return peer;
    }

    @Override
    public void send(long sequence, Payload payload) {
        pipe.send(TopicFrame.newBuilder()
                .setMessage(TopicMessage.newBuilder().setSequence(sequence).setContent(Frames.content(payload)))
                .build());
    }

    @Override
    public void sendControl(byte[] control) {
        pipe.send(
                TopicFrame.newBuilder().setControl(ByteString.copyFrom(control)).build());
    }

    @Override
    public void onMessage(byte[] bytes) throws IOException {
        TopicFrame frame = Frames.parse(TopicFrame.parser(), bytes);
        if (frame.hasMessage()) {
            if (peer.type() != InterfaceType.PUBLISHER || !(local.port instanceof SubscriberPort subscriber)) {
                throw new IOException("a subscriber sent a message");
            }
            TopicMessage message = frame.getMessage();
            subscriber.onMessage(this, message.getSequence(), Frames.payload(message.getContent()));
        } else if (frame.hasControl()) {
            if (frame.getControl().size() > MAX_CONTROL_BYTES) {
                throw new IOException("control data of over " + MAX_CONTROL_BYTES + " bytes");
            }
            local.port.onControl(this, frame.getControl().toByteArray());
        }
    }

    @Override
    public void onHalfClose() {
        pipe.finish();
        onEnd(Status.OK, new Metadata());
    }

    @Override
    public void onEnd(Status status, Metadata trailers) {
        if (!local.streams.remove(this)) {
            return;
        }
        if (status.isOk()) {
            local.port.departed(this);
        } else {
            local.port.lost(this, Causes.of(status));
        }
    }
}
