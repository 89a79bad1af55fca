package io.polywire.shm.internal.ring;

import io.polywire.uds.internal.frame.MalformedFrameException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;

/** The writing end of a ring. One thread at a time, except where a method says otherwise. */
final class RingWriter extends Ring {
    /** So much is cleared ahead after each record, so that the next one need not wait for that. */
    private static final int CLEARED_AHEAD = 4 * LINE;

    private static final int LONGEST_IN_LANE = 256 << 10;

    /** A long message goes in several records, so that the reader copies one while the writer fills the next. */
    private final int longestSpan;

    private long position;
    /** How many bytes of the stream have been written. */
    private long written;

    /** The reader's position when it was last looked at. */
    private long freed;

    /** Each line from the position up to here starts with zero, and not with something from the lap before. */
    private long cleared;

    RingWriter(ByteBuffer shared) {
        super(shared);
        longestSpan = capacity / 4;
        cleared = capacity;
    }

    /** Moves one record's worth from a heap buffer that is not empty. Returns how many bytes that was; 0 if full. */
    @SuppressWarnings("ByteBufferBackingArray") // Pipes are given whole arrays.
    int write(ByteBuffer from) throws MalformedFrameException {
        int at = offset(position);
        int length = Math.min(from.remaining(), Math.min(longestSpan, shared.capacity() - at) - LENGTH_SIZE);
        if (!hasRoom(length)) {
            return 0;
        }
        shared.put(at + LENGTH_SIZE, from.array(), from.position(), length);
        commit(DATA | length, length);
        return advance(from, length);
    }

    /** Like {@link #write(ByteBuffer)}, through a lane that the reader has accepted. */
    @SuppressWarnings("ByteBufferBackingArray") // Pipes are given whole arrays.
    int write(ByteBuffer from, ByteBuffer lane) throws MalformedFrameException {
        int at = laneOffset(lane, written);
        int length = Math.min(from.remaining(), Math.min(LONGEST_IN_LANE, lane.capacity() - at));
        // In this order: bytes that are not taken yet are then in a record whose end will move the freed position.
        refreshFreed();
        if (written + length - lane.capacity() > taken() || !hasRoom(0)) {
            return 0;
        }
        lane.put(at, from.array(), from.position(), length);
        commit(IN_LANE | length, 0);
        return advance(from, length);
    }

    /** Offers the segment of this name as a lane. Returns false if there is no room for the offer now. */
    boolean offerLane(String name) throws MalformedFrameException {
        byte[] bytes = name.getBytes(StandardCharsets.UTF_8);
        if (!hasRoom(bytes.length)) {
            return false;
        }
        // A segment's name fits one line, so it cannot reach the ring's end.
        shared.put(offset(position) + LENGTH_SIZE, bytes);
        commit(LANE_OFFER | bytes.length, bytes.length);
        return true;
    }

    int laneAnswer() {
        return (int) INT.getAcquire(shared, LANE_ANSWER);
    }

    /** The line after the record has to be free too, since its zero is what stops the reader. */
    private boolean hasRoom(int length) throws MalformedFrameException {
        long end = position + span(length);
        return end < freed + capacity || end < refreshFreed() + capacity;
    }

    private void commit(int word, int length) {
        long end = position + span(length);
        cleared = Math.max(cleared, end);
        clearUpTo(end + LINE);
        INT.setRelease(shared, offset(position), word);
        position = end;
        clearUpTo(Math.min(end + CLEARED_AHEAD, freed + capacity));
    }

    private int advance(ByteBuffer from, int length) {
        from.position(from.position() + length);
        written += length;
        return length;
    }

    private void clearUpTo(long limit) {
        while (cleared < limit) {
            INT.set(shared, offset(cleared), 0);
            cleared += LINE;
        }
    }

    private long refreshFreed() throws MalformedFrameException {
        long claimed = (long) LONG.getAcquire(shared, FREED);
        if (claimed < freed || claimed > position || claimed % LINE != 0) {
            throw new MalformedFrameException("the peer's place in the ring is impossible");
        }
        freed = claimed;
        return claimed;
    }

    /** Returns the reader's position as this end last saw it. */
    long freed() {
        return freed;
    }

    /** Returns whether the reader has moved from this position. Any thread may ask. */
    boolean hasMovedFrom(long seen) {
        return (long) LONG.getAcquire(shared, FREED) != seen;
    }

    /** Returns how many bytes the reader says it has taken. Any thread may ask. */
    long taken() {
        return (long) LONG.getAcquire(shared, TAKEN);
    }
}
