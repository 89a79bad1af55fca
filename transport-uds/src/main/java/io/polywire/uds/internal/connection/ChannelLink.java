package io.polywire.uds.internal.connection;

import io.polywire.spi.Endpoint;
import io.polywire.spi.Payload;
import io.polywire.spi.TopicLink;
import io.polywire.uds.internal.frame.Frame;
import org.jspecify.annotations.Nullable;

/** A topic link on one channel of a connection, from either end. */
public final class ChannelLink implements TopicLink {
    private final Connection connection;
    private final int channel;
    private final Endpoint peer;

    /** Owned by the publisher. */
    private @Nullable Gathering gathering;

    public ChannelLink(Connection connection, int channel, Endpoint peer) {
        this.connection = connection;
        this.channel = channel;
        this.peer = peer;
    }

    @Override
    public Endpoint peer() {
        return peer;
    }

    @Override
    public void send(long sequence, Payload payload) {
        Gathering open = gathering;
        if (open == null || open.isClosed() || !open.add(sequence, payload)) {
            gathering =
                    connection.writer.sendMessage(open, channel, sequence, payload.isLent() ? payload.copy() : payload);
        } else if (open.isClosed()) {
            gathering = null;
            connection.writer.finish(open);
        }
    }

    @Override
    public boolean borrows() {
        return true;
    }

    @Override
    public void sendControl(byte[] control) {
        connection.writer.send(new Frame.TopicControl(channel, new Payload("", control)));
        connection.expectControl();
    }

    @Override
    public void poll() {
        connection.pollControl();
    }
}
