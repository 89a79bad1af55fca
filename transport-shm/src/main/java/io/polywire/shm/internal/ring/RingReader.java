package io.polywire.shm.internal.ring;

import io.polywire.uds.internal.frame.MalformedFrameException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The reading end of a ring. One thread at a time. */
final class RingReader extends Ring {
    private final Function<String, Optional<ByteBuffer>> lanes;

    private long position;
    private long taken;
    private boolean offered;
    private @Nullable ByteBuffer lane;

    // The record at the position, once its first word has been read and checked.
    private ByteBuffer source;
    private int start;
    private int length;
    private int done;
    private int span;

    /** The function maps the segment of a name as the lane, if it can. It is asked once at most. */
    RingReader(ByteBuffer shared, Function<String, Optional<ByteBuffer>> lanes) {
        super(shared);
        this.lanes = lanes;
        this.source = shared;
    }

    boolean hasData() {
        return length != 0 || (int) INT.getAcquire(shared, offset(position)) != 0;
    }

    /** Moves what is there of the next record into a heap buffer, and returns how many bytes that was. */
    @SuppressWarnings("ByteBufferBackingArray") // Pipes are given whole arrays.
    int read(ByteBuffer into) throws MalformedFrameException {
        while (length == 0) {
            int word = (int) INT.getAcquire(shared, offset(position));
            if (word == 0) {
                return 0;
            }
            begin(word & KIND, word & ~KIND);
        }
        int count = Math.min(length - done, into.remaining());
        source.get(start + done, into.array(), into.position(), count);
        into.position(into.position() + count);
        done += count;
        taken += count;
        LONG.setRelease(shared, TAKEN, taken);
        if (done == length) {
            free();
        }
        return count;
    }

    private void begin(int kind, int claimed) throws MalformedFrameException {
        if (kind == IN_LANE && lane != null) {
            locate(lane, laneOffset(lane, taken), claimed);
            span = LINE;
        } else if (kind == DATA || (kind == LANE_OFFER && !offered && span(claimed) == LINE)) {
            locate(shared, offset(position) + LENGTH_SIZE, claimed);
            span = span(claimed);
            if (kind == LANE_OFFER) {
                answerOffer();
            }
        } else {
            throw new MalformedFrameException("a record of a kind that cannot come here");
        }
    }

    private void locate(ByteBuffer in, int at, int claimed) throws MalformedFrameException {
        if (claimed == 0 || claimed > in.capacity() - at) {
            throw new MalformedFrameException("a record of " + claimed + " bytes does not fit its ring");
        }
        source = in;
        start = at;
        length = claimed;
    }

    private void answerOffer() {
        byte[] name = new byte[length];
        shared.get(start, name);
        offered = true;
        lane = lanes.apply(new String(name, StandardCharsets.UTF_8)).orElse(null);
        INT.setRelease(shared, LANE_ANSWER, lane == null ? REFUSED : ACCEPTED);
        free();
    }

    private void free() {
        position += span;
        length = 0;
        done = 0;
        LONG.setRelease(shared, FREED, position);
    }
}
