package io.polywire.uds.internal.connection;

import io.polywire.spi.Payload;
import io.polywire.uds.internal.frame.BareMessages;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * The next messages of one publisher's burst, as frames. The publisher adds them without a lock or a fence, which would
 * cost it more than all else, and whoever holds the writer's lock takes them.
 */
final class Gathering {
    final int channel;
    final String encoding;
    final byte[] frames;
    private final AtomicInteger added = new AtomicInteger();
    private volatile boolean closed;

    /** Where the frames that the writer has taken end. Guarded by the writer. */
    int taken;

    /** How many messages it has been given. Owned by the publisher. */
    int count;

    /** Takes over an array that no other gathering uses any more. */
    Gathering(int channel, String encoding, byte[] frames) {
        this.channel = channel;
        this.encoding = encoding;
        this.frames = frames;
    }

    /** Copies a message if it is like the others and has room, and returns whether it did. Then look at {@link #isClosed}. */
    boolean add(long sequence, Payload payload) {
        int at = added.getPlain();
        if (payload.size() > frames.length - at - BareMessages.HEAD_SIZE || !encoding.equals(payload.encoding())) {
            return false;
        }
        added.setRelease(BareMessages.write(frames, at, channel, sequence, payload.bytes()));
        count++;
        return true;
    }

    /** Returns where the frames end. */
    int added() {
        return added.getAcquire();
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
