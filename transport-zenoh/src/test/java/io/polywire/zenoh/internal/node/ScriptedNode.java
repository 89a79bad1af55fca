package io.polywire.zenoh.internal.node;

import io.polywire.zenoh.internal.link.Locator;
import io.polywire.zenoh.internal.session.ZenohId;
import io.polywire.zenoh.internal.wire.Identity;
import io.polywire.zenoh.internal.wire.NetworkCodec;
import io.polywire.zenoh.internal.wire.NetworkMessage;
import io.polywire.zenoh.internal.wire.Role;
import io.polywire.zenoh.internal.wire.Sizes;
import io.polywire.zenoh.internal.wire.TransportCodec;
import io.polywire.zenoh.internal.wire.TransportMessage;
import io.polywire.zenoh.internal.wire.WireReader;
import io.polywire.zenoh.internal.wire.WireWriter;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Queue;

/** The other end of a link, played by a test message by message. */
public final class ScriptedNode implements AutoCloseable {
    private static final ByteBuffer NO_COOKIE = ByteBuffer.allocate(0);

    private final Socket socket;
    private final DataInputStream in;
    private final Queue<NetworkMessage> received = new ArrayDeque<>();
    private int sequence;

    private ScriptedNode(Socket socket) throws IOException {
        this.socket = socket;
        this.in = new DataInputStream(socket.getInputStream());
        socket.setSoTimeout((int) Nodes.BOUND.toMillis());
        socket.setTcpNoDelay(true);
    }

    /** Connects, and says nothing yet. */
    public static ScriptedNode connect(String endpoint) throws IOException {
        Locator locator = Locator.parse(endpoint);
        return new ScriptedNode(new Socket(locator.host(), locator.port()));
    }

    /** Takes a connection, and says nothing yet. */
    public static ScriptedNode accept(ServerSocket listener) throws IOException {
        return new ScriptedNode(listener.accept());
    }

    ScriptedNode open(Role role) throws IOException {
        return open(new Identity(new ZenohId(7, System.nanoTime() << 32), role), Nodes.BOUND);
    }

    ScriptedNode open(Identity self, Duration lease) throws IOException {
        send(new TransportMessage.Init(false, self, Sizes.DEFAULT, NO_COOKIE, true));
        var answer = (TransportMessage.Init) nextTransport();
        send(new TransportMessage.Open(false, lease.toMillis(), 0, answer.cookie()));
        if (!(nextTransport() instanceof TransportMessage.Open)) {
            throw new IOException("refused");
        }
        return this;
    }

    ScriptedNode answer(Role role) throws IOException {
        nextTransport();
        send(new TransportMessage.Init(true, new Identity(new ZenohId(0, 1), role), Sizes.DEFAULT, NO_COOKIE, true));
        nextTransport();
        send(new TransportMessage.Open(true, Nodes.BOUND.toMillis(), 0, NO_COOKIE));
        return this;
    }

    public void send(TransportMessage message) throws IOException {
        var out = new WireWriter();
        TransportCodec.write(message, out);
        sendBatch(out.toArray());
    }

    void send(NetworkMessage... messages) throws IOException {
        var out = new WireWriter();
        TransportCodec.write(new TransportMessage.Frame(true, sequence++), out);
        for (NetworkMessage message : messages) {
            NetworkCodec.write(message, out);
        }
        sendBatch(out.toArray());
    }

    public void sendBatch(byte[] batch) throws IOException {
        sendRaw(ByteBuffer.allocate(2 + batch.length)
                .putChar(Character.reverseBytes((char) batch.length))
                .put(batch)
                .array());
    }

    void sendRaw(byte[] bytes) throws IOException {
        socket.getOutputStream().write(bytes);
    }

    public WireReader nextBatch() throws IOException {
        byte[] batch = new byte[Character.reverseBytes(in.readChar())];
        in.readFully(batch);
        return new WireReader(batch);
    }

    /** The first message of the next batch. */
    public TransportMessage nextTransport() throws IOException {
        return TransportCodec.read(nextBatch());
    }

    /** The next message that came in a frame. */
    public NetworkMessage next() throws IOException {
        while (received.isEmpty()) {
            WireReader batch = nextBatch();
            while (batch.remaining() > 0) {
                if (NetworkCodec.startsMessage(batch.peek())) {
                    received.add(NetworkCodec.read(batch));
                } else {
                    TransportCodec.read(batch);
                }
            }
        }
        return received.remove();
    }

    /** Skips to the next message of a type. */
    public <M extends NetworkMessage> M next(Class<M> type) throws IOException {
        NetworkMessage message = next();
        while (!type.isInstance(message)) {
            message = next();
        }
        return type.cast(message);
    }

    /** Reads on, and returns whether the other side closes the connection within the bound. */
    boolean getsClosed() {
        try {
            in.transferTo(OutputStream.nullOutputStream());
            return true;
        } catch (IOException resetOrTimeout) {
            return !(resetOrTimeout instanceof SocketTimeoutException);
        }
    }

    @Override
    public void close() throws IOException {
        socket.close();
    }
}
