package io.polywire.uds.internal.connection;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.ByteChannel;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.ClosedSelectorException;
import java.nio.channels.SelectableChannel;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A pipe on a socket that does not block. The JDK's selector does the waiting, whichever library has the socket. */
public final class SocketPipe implements Pipe {
    private static final Logger LOG = LoggerFactory.getLogger(SocketPipe.class);

    private final ByteChannel socket;
    private final SelectableChannel selectable;
    private final Selector readable;

    // Held around each system call, so that the descriptor is not closed, and its number reused, under one.
    private final Object reading = new Object();
    private final Object writing = new Object();

    // Guarded by the writing lock. Most connections never fill their socket, and so never need it.
    private @Nullable Selector writable;
    private boolean closed;

    /** Takes over a socket, and a channel for the same descriptor that the JDK's selector accepts. */
    public SocketPipe(ByteChannel socket, SelectableChannel selectable) throws IOException {
        this.socket = socket;
        this.selectable = selectable;
        try {
            readable = selector(SelectionKey.OP_READ);
        } catch (IOException e) {
            socket.close();
            throw e;
        }
    }

    private Selector selector(int operation) throws IOException {
        Selector selector = Selector.open();
        try {
            selectable.register(selector, operation);
            return selector;
        } catch (IOException | RuntimeException e) {
            selector.close();
            throw e;
        }
    }

    // junixsocket closes a channel that an interrupted thread uses, so the interrupt is set aside during each call.
    @Override
    public int read(ByteBuffer into) throws IOException {
        synchronized (reading) {
            boolean interrupted = Thread.interrupted();
            try {
                return socket.read(into);
            } finally {
                restore(interrupted);
            }
        }
    }

    @Override
    public void write(ByteBuffer from) throws IOException {
        synchronized (writing) {
            boolean interrupted = Thread.interrupted();
            try {
                socket.write(from);
            } finally {
                restore(interrupted);
            }
        }
    }

    private static void restore(boolean interrupted) {
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public void awaitReadable(long nanos) throws IOException {
        if (nanos > 0) {
            await(readable, nanos);
        }
    }

    /** Returns a selector with which a second thread can wait for input. The caller closes it before this pipe. */
    public Selector watchInput() throws IOException {
        return selector(SelectionKey.OP_READ);
    }

    @Override
    public void awaitWritable(long nanos) throws IOException {
        Selector selector;
        synchronized (writing) {
            if (closed) {
                throw new ClosedChannelException();
            }
            if (writable == null) {
                writable = selector(SelectionKey.OP_WRITE);
            }
            selector = writable;
        }
        await(selector, nanos);
    }

    /** Waits on a selector for up to this long; {@link Long#MAX_VALUE} is no limit. */
    public static void await(Selector selector, long nanos) throws IOException {
        try {
            // Without a time limit the kernel sets no timer.
            selector.select(key -> {}, nanos == Long.MAX_VALUE ? 0 : TimeUnit.NANOSECONDS.toMillis(nanos) + 1);
        } catch (ClosedSelectorException e) {
            throw new IOException("the connection is closed", e);
        }
    }

    @Override
    public void wake() {
        readable.wakeup();
    }

    @Override
    public void close() {
        synchronized (reading) {
            synchronized (writing) {
                closed = true;
                for (Closeable part : Arrays.<@Nullable Closeable>asList(readable, writable, selectable, socket)) {
                    closeQuietly(part);
                }
            }
        }
    }

    public static void closeQuietly(@Nullable Closeable resource) {
        try {
            if (resource != null) {
                resource.close();
            }
        } catch (IOException e) {
            LOG.debug("Cannot close {}", resource, e);
        }
    }
}
