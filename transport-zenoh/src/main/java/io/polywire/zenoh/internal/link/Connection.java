package io.polywire.zenoh.internal.link;

import io.polywire.zenoh.internal.wire.WireReader;
import java.io.EOFException;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.ConnectException;
import java.net.InetSocketAddress;
import java.net.SocketAddress;
import java.net.SocketTimeoutException;
import java.net.StandardProtocolFamily;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.CancelledKeyException;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.ClosedSelectorException;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A stream socket that carries batches, each after its length in two bytes. The socket never blocks, so an interrupt
 * of a thread that uses it does not close it. One thread at a time reads or waits, and one at a time writes.
 */
public final class Connection implements AutoCloseable {
    static final int LENGTH_PREFIX = 2;
    static final String CLOSED_BY_PEER = "the other side closed the connection";

    private static final Logger LOG = LoggerFactory.getLogger(Connection.class);
    private static final int FIRST_BUFFER = 2 * 1024;
    private static final int LARGEST_BUFFER = 128 * 1024;

    private final SocketChannel socket;
    private final Selector selector;
    private final SelectionKey key;
    private final @Nullable TlsChannel tls;
    private final String address;

    // The reader's. The bytes from consumed to the buffer's position are unread.
    private ByteBuffer input = allocate(FIRST_BUFFER);
    private int consumed;

    /** Takes over a socket, and closes it if this fails. */
    Connection(SocketChannel socket, @Nullable TlsSetup setup, String address) throws IOException {
        this.socket = socket;
        this.address = address;
        try {
            socket.configureBlocking(false);
            if (socket.supportedOptions().contains(StandardSocketOptions.TCP_NODELAY)) {
                socket.setOption(StandardSocketOptions.TCP_NODELAY, true);
            }
            tls = setup == null ? null : new TlsChannel(socket, setup.newEngine());
            selector = Selector.open();
            key = socket.register(selector, 0);
        } catch (IOException e) {
            socket.close();
            throw e;
        }
    }

    /**
     * Connects to the first of the host's addresses that answers.
     *
     * @param attempts is given each attempt before it starts, so that another thread can end it by closing it
     */
    public static Connection dial(Locator locator, long deadline, Consumer<Connection> attempts) throws IOException {
        TlsSetup setup = locator.protocol() == Locator.Protocol.TLS ? new TlsSetup(locator, false) : null;
        IOException failure = new ConnectException("the host has no address");
        for (SocketAddress address : locator.resolve()) {
            SocketChannel socket = address instanceof InetSocketAddress
                    ? SocketChannel.open()
                    : SocketChannel.open(StandardProtocolFamily.UNIX);
            var connection = new Connection(socket, setup, locator.toString());
            try {
                attempts.accept(connection);
                socket.connect(address);
                while (!socket.finishConnect()) {
                    connection.awaitUntil(SelectionKey.OP_CONNECT, deadline);
                }
                return connection;
            } catch (IOException e) {
                connection.close();
                failure = e;
            }
        }
        throw failure;
    }

    /** Completes the TLS handshake, if there is one. */
    void secure(long deadline) throws IOException {
        while (tls != null && !tls.handshake()) {
            awaitUntil(tls.wantsToWrite() ? SelectionKey.OP_WRITE : SelectionKey.OP_READ, deadline);
        }
    }

    /** Reads what has arrived, and returns whether that was anything. Earlier batches are no longer valid. */
    boolean fill() throws IOException {
        boolean wasFull = !input.hasRemaining();
        if (consumed > 0) {
            input.flip().position(consumed);
            input.compact();
            consumed = 0;
        }
        if (wasFull && input.capacity() < LARGEST_BUFFER) {
            input = allocate(4 * input.capacity()).put(input.flip());
        }
        int count = tls == null ? socket.read(input) : tls.read(input);
        if (count < 0) {
            throw new EOFException(CLOSED_BY_PEER);
        }
        return count > 0;
    }

    /** Whether {@link #fill} can find input of which the selector knows nothing. */
    boolean buffersInput() {
        return tls != null;
    }

    /** The next whole batch among what {@link #fill} has read. */
    @Nullable
    WireReader nextBatch() {
        int available = input.position() - consumed - LENGTH_PREFIX;
        if (available < 0 || available < input.getChar(consumed)) {
            return null;
        }
        int length = input.getChar(consumed);
        consumed += LENGTH_PREFIX + length;
        return new WireReader(input.array(), input.arrayOffset() + consumed - length, length);
    }

    /** Writes what the socket takes, and returns whether all of it has left. If not, call it again with the same. */
    boolean write(ByteBuffer bytes) throws IOException {
        if (tls != null) {
            return tls.write(bytes);
        }
        socket.write(bytes);
        return !bytes.hasRemaining();
    }

    /** Waits for one of the operations, a {@link #wakeUp}, an interrupt or the end of the time. */
    void await(int operations, long nanos) throws IOException {
        try {
            key.interestOps(operations);
            selector.select(ready -> {}, Math.max(1, TimeUnit.NANOSECONDS.toMillis(nanos)));
        } catch (ClosedSelectorException | CancelledKeyException closed) {
            throw new ClosedChannelException();
        }
    }

    /** Like {@link #await}, but an interrupt and a deadline that has passed are failures. */
    void awaitUntil(int operations, long deadline) throws IOException {
        long left = deadline - System.nanoTime();
        if (Thread.currentThread().isInterrupted()) {
            throw new InterruptedIOException("interrupted");
        }
        if (left <= 0) {
            throw new SocketTimeoutException("no answer in time");
        }
        await(operations, left);
    }

    void wakeUp() {
        selector.wakeup();
    }

    void shutdownOutput() throws IOException {
        socket.shutdownOutput();
    }

    /** Whether {@link #close} has not been called. */
    public boolean isOpen() {
        return socket.isOpen();
    }

    /** Closes the socket, from any thread. A thread that waits for it wakes up. */
    @Override
    public void close() {
        try (socket) {
            selector.close();
        } catch (IOException e) {
            LOG.debug("Cannot close the connection to {}", address, e);
        }
    }

    /** The other side's address. */
    @Override
    public String toString() {
        return address;
    }

    static ByteBuffer allocate(int capacity) {
        return ByteBuffer.allocate(capacity).order(ByteOrder.LITTLE_ENDIAN);
    }
}
