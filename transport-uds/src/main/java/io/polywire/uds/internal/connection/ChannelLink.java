package io.polywire.uds.internal.connection;

import io.polywire.spi.Endpoint;
import io.polywire.spi.Payload;
import io.polywire.spi.TopicLink;
import io.polywire.uds.internal.frame.Frame;

/** A topic link on one channel of a connection, from either end. */
public final class ChannelLink implements TopicLink {
    private final Connection connection;
    private final int channel;
    private final Endpoint peer;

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
        connection.writer.sendMessage(channel, sequence, payload);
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
