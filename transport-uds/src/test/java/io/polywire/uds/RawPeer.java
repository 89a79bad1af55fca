package io.polywire.uds;

import io.polywire.Codec;
import io.polywire.InterfaceType;
import io.polywire.Qos;
import io.polywire.spi.Endpoint;
import io.polywire.spi.Payload;
import io.polywire.uds.internal.frame.Frame;
import io.polywire.uds.internal.frame.FrameDecoder;
import io.polywire.uds.internal.frame.FrameEncoder;
import java.io.EOFException;
import java.io.IOException;
import java.net.UnixDomainSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;

/** A program that writes frames by hand on a blocking socket. */
final class RawPeer implements AutoCloseable {
    private final SocketChannel socket;
    private final FrameDecoder decoder = new FrameDecoder(4096, Integer.MAX_VALUE);

    RawPeer(Path path) throws IOException {
        this(SocketChannel.open(UnixDomainSocketAddress.of(path)));
    }

    RawPeer(SocketChannel socket) {
        this.socket = socket;
    }

    /** Greets without heartbeats, and attaches channel 1 as a foreign peer. */
    RawPeer attach(InterfaceType type, String name) throws IOException {
        send(new Frame.Hello(0, System.nanoTime()));
        send(new Frame.Attach(1, "", Endpoint.ofForeign("", type, name, "", Qos.reliable())));
        return this;
    }

    static Payload json(String text) {
        return new Payload(Codec.JSON, text.getBytes(StandardCharsets.UTF_8));
    }

    void send(Frame frame) throws IOException {
        ByteBuffer head = ByteBuffer.allocate(FrameEncoder.headBound(frame));
        byte[] payload = new FrameEncoder().writeHead(frame, head);
        send(head.flip());
        send(ByteBuffer.wrap(payload));
    }

    void send(ByteBuffer bytes) throws IOException {
        while (bytes.hasRemaining()) {
            socket.write(bytes);
        }
    }

    /** Reads up to the next frame of this type. */
    <T extends Frame> T await(Class<T> type) throws IOException {
        while (true) {
            Frame frame = decoder.next();
            if (type.isInstance(frame)) {
                return type.cast(frame);
            }
            if (frame == null && socket.read(decoder.space()) < 0) {
                throw new EOFException("no " + type.getSimpleName() + " came");
            }
        }
    }

    @Override
    public void close() throws IOException {
        socket.close();
    }
}
