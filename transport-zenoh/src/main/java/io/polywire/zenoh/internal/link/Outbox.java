package io.polywire.zenoh.internal.link;

import io.polywire.zenoh.internal.session.Lane;
import io.polywire.zenoh.internal.wire.NetworkMessage;
import io.polywire.zenoh.internal.wire.TransportMessage;
import java.io.IOException;
import java.nio.ByteBuffer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The sending half of a link. A sender writes to the socket itself; what the socket does not take waits, within
 * bounds, for the link's reader to {@link #flush} it.
 */
final class Outbox {
    private static final Logger LOG = LoggerFactory.getLogger(Outbox.class);

    private final Connection connection;
    private final Limits limits;
    private final Runnable onBacklog;

    // Guarded by this.
    private final Batcher batcher;
    private boolean finishing;
    private boolean sentSinceTick;

    // Written under this.
    private volatile boolean closed;
    private volatile boolean backlog;

    Outbox(Connection connection, Terms terms, Limits limits, Runnable onBacklog) {
        this.connection = connection;
        this.limits = limits;
        this.onBacklog = onBacklog;
        this.batcher = new Batcher(terms);
    }

    synchronized boolean offer(Lane lane, NetworkMessage... messages) {
        if (closed || isFull(lane)) {
            return false;
        }
        for (NetworkMessage message : messages) {
            batcher.add(message);
        }
        sentSinceTick = true;
        if (!backlog) {
            flush();
        }
        return true;
    }

    synchronized boolean isFull(Lane lane) {
        return batcher.waitingBytes() >= limits.queue(lane);
    }

    boolean hasBacklog() {
        return backlog;
    }

    /** Sends a keep-alive, unless something else was sent since the last call or is waiting to be. */
    synchronized void tick() {
        if (!closed && !sentSinceTick && !backlog) {
            batcher.add(new TransportMessage.KeepAlive());
            flush();
        }
        sentSinceTick = false;
    }

    /** Takes no more messages. Once those that wait have left, it ends the stream with a close. */
    synchronized void finish(int reason) {
        if (!closed) {
            closed = true;
            finishing = true;
            batcher.add(new TransportMessage.Close(reason));
            flush();
        }
    }

    synchronized void flush() {
        try {
            for (ByteBuffer batch = batcher.first(); batch != null; batch = batcher.first()) {
                if (!connection.write(batch)) {
                    if (!backlog) {
                        backlog = true;
                        onBacklog.run();
                    }
                    return;
                }
                batcher.removeFirst();
            }
            backlog = false;
            if (finishing) {
                connection.shutdownOutput();
            }
        } catch (IOException e) {
            // The reader finds the same fault, but only after the messages that arrived before it.
            LOG.debug("Cannot write to {}", connection, e);
            discard();
        }
    }

    synchronized void discard() {
        closed = true;
        backlog = false;
        batcher.clear();
    }
}
