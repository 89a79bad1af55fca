package io.polywire.shm.internal.ring;

import io.polywire.uds.internal.connection.SocketPipe;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.Selector;
import org.jspecify.annotations.Nullable;

/**
 * The socket beside a pair of rings. A byte on it wakes a sleeper, and its end is the peer's. This side's reader and
 * writer may both sleep on it, so whichever takes bytes off it wakes the other.
 */
final class Doorbell {
    private static final int BELLS_AT_ONCE = 64;

    private final SocketPipe socket;

    volatile boolean readerSleeps;
    volatile boolean writerSleeps;
    private volatile boolean ended;

    // Written under this. Most connections never fill their ring, and so never need it.
    private volatile @Nullable Selector forWriter;
    private boolean closed;

    Doorbell(SocketPipe socket) {
        this.socket = socket;
    }

    /** Wakes the peer. A socket that is full has bells enough. */
    void ring() {
        try {
            socket.write(ByteBuffer.allocate(1));
        } catch (IOException peerGone) {
            // The reader finds the end of the socket, once it has read what the peer left in the ring.
        }
    }

    /** Returns whether the peer was gone when the socket was last cleared. */
    boolean hasEnded() {
        return ended;
    }

    /** Takes the bells off the socket. The caller then looks at its ring. */
    void clear(boolean byReader) {
        int count;
        try {
            count = socket.read(ByteBuffer.allocate(BELLS_AT_ONCE));
        } catch (IOException reset) {
            count = -1;
        }
        if (count < 0) {
            ended = true;
        }
        Selector writer = forWriter;
        if (count != 0 && byReader && writerSleeps && writer != null) {
            writer.wakeup();
        } else if (count != 0 && !byReader && readerSleeps) {
            socket.wake();
        }
    }

    void awaitAsReader(long nanos) throws IOException {
        socket.awaitReadable(nanos);
    }

    /** Call this before setting {@link #writerSleeps}, and wait on what it returns. */
    synchronized Selector selectorForWriter() throws IOException {
        if (closed) {
            throw new ClosedChannelException();
        }
        Selector selector = forWriter;
        if (selector == null) {
            selector = socket.watchInput();
            forWriter = selector;
        }
        return selector;
    }

    void wakeReader() {
        socket.wake();
    }

    synchronized void close() {
        closed = true;
        SocketPipe.closeQuietly(forWriter);
        socket.close();
    }
}
