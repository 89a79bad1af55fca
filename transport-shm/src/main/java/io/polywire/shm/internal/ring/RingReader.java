package io.polywire.shm.internal.ring;

import io.polywire.uds.internal.frame.MalformedFrameException;
import java.nio.ByteBuffer;

/** The reading end of a ring. One thread at a time. */
final class RingReader extends Ring {
    private long position;
    private long taken;

    // The record at the position, once its length has been read and checked.
    private int length;
    private int done;

    RingReader(ByteBuffer shared) {
        super(shared);
    }

    boolean hasData() {
        return length != 0 || (int) INT.getAcquire(shared, offset(position)) != 0;
    }

    /** Moves what is there of the next record into a heap buffer, and returns how many bytes that was. */
    @SuppressWarnings("ByteBufferBackingArray") // Pipes are given whole arrays.
    int read(ByteBuffer into) throws MalformedFrameException {
        int at = offset(position);
        if (length == 0) {
            int claimed = (int) INT.getAcquire(shared, at);
            if (claimed == 0) {
                return 0;
            }
            if (claimed < 0 || claimed > shared.capacity() - at - LENGTH_SIZE) {
                throw new MalformedFrameException("a record of " + claimed + " bytes does not fit its ring");
            }
            length = claimed;
        }
        int count = Math.min(length - done, into.remaining());
        shared.get(at + LENGTH_SIZE + done, into.array(), into.position(), count);
        into.position(into.position() + count);
        done += count;
        taken += count;
        LONG.setRelease(shared, TAKEN, taken);
        if (done == length) {
            position += span(length);
            length = 0;
            done = 0;
            LONG.setRelease(shared, FREED, position);
        }
        return count;
    }
}
