package io.polywire.uds.internal.connection;

import io.polywire.spi.Payload;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * The next messages of one publisher's burst. The publisher adds them without a lock or a fence, which would cost it more
 * than all else, and whoever holds the writer's lock takes them.
 */
final class Gathering {
    private static final int CAPACITY = 192;

    final int channel;
    final long firstSequence;
    private final Payload[] payloads = new Payload[CAPACITY];
    private final AtomicInteger added = new AtomicInteger();
    private volatile boolean closed;

    /** Owned by the publisher. */
    private int bytesLeft;

    /** Guarded by the writer. */
    int taken;

    Gathering(int channel, long firstSequence, int bytes) {
        this.channel = channel;
        this.firstSequence = firstSequence;
        this.bytesLeft = bytes;
    }

    /** Adds a message if it is the next and has room, and returns whether it did. Then look at {@link #isClosed}. */
    boolean add(long sequence, Payload payload) {
        int index = added.getPlain();
        if (index == CAPACITY || sequence != firstSequence + index || payload.size() > bytesLeft) {
            return false;
        }
        bytesLeft -= payload.size();
        payloads[index] = payload;
        added.setRelease(index + 1);
        return true;
    }

    int added() {
        return added.getAcquire();
    }

    Payload payload(int index) {
        return payloads[index];
    }

    /**
     * Says that the writer will look just once more, a pause from now. That is for a message whose store had not left its
     * processor when the publisher last saw this open.
     */
    void close() {
        closed = true;
    }

    boolean isClosed() {
        return closed;
    }
}
