package io.polywire.shm.internal.ring;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * The layout of one direction's shared bytes: a control block, and then the records.
 *
 * <p>A record starts on a cache line, with a word of its kind and length, and never wraps. Zero means that nothing is
 * there yet, so a reader that waits looks at just the line on which its data will come. Positions count up for ever. The peer
 * can write anything here at any time, so each side keeps its own position to itself and checks all that it reads.
 */
abstract class Ring {
    static final int LINE = 64;
    static final int LENGTH_SIZE = Integer.BYTES;

    // The kinds of record, in the top bits of its first word.
    static final int KIND = 0xC000_0000;
    /** The record holds the next bytes of the stream. */
    static final int DATA = 0;
    /** The record is empty, and that many bytes are in the lane, at their position in the stream modulo its size. */
    static final int IN_LANE = 0x4000_0000;
    /** The record holds the name of a segment that the writer would like to use as its lane. */
    static final int LANE_OFFER = 0x8000_0000;

    // The control block. Processors fetch lines in pairs, so words that change at different times are two lines apart.
    /** The position up to which the reader has freed records. */
    static final int FREED = 0;

    /** How many bytes of the stream the reader has taken. */
    static final int TAKEN = Long.BYTES;

    /** Not zero while the reader wants a bell for the next record. */
    static final int READER_SLEEPS = 2 * LINE;

    /** Not zero while the writer wants a bell for room. */
    static final int WRITER_SLEEPS = 4 * LINE;

    /** The reader's answer to the offer of a lane; zero until it has given one. */
    static final int LANE_ANSWER = 6 * LINE;

    static final int ACCEPTED = 1;
    static final int REFUSED = 2;

    static final int CONTROL_SIZE = 8 * LINE;

    static final VarHandle INT = MethodHandles.byteBufferViewVarHandle(int[].class, ByteOrder.nativeOrder());
    static final VarHandle LONG = MethodHandles.byteBufferViewVarHandle(long[].class, ByteOrder.nativeOrder());

    final ByteBuffer shared;
    final int capacity;

    Ring(ByteBuffer shared) {
        this.shared = shared;
        this.capacity = shared.capacity() - CONTROL_SIZE;
    }

    final int offset(long position) {
        return CONTROL_SIZE + ((int) position & (capacity - 1));
    }

    static int laneOffset(ByteBuffer lane, long streamPosition) {
        return (int) (streamPosition % lane.capacity());
    }

    /** Returns the space that a record of this length takes. */
    static int span(int length) {
        return (LENGTH_SIZE + length + LINE - 1) & -LINE;
    }

    /**
     * Raises or lowers this side's flag. A sleeper raises it and then looks at the ring once more; the other side changes
     * the ring and then looks at the flag. With a fence in the middle of each, one of them sees the other.
     */
    final void flag(int flag, boolean sleeps) {
        INT.setRelease(shared, flag, sleeps ? 1 : 0);
        VarHandle.fullFence();
    }

    /** Returns whether the other side has to be woken for the change just made. It says so once for each sleep. */
    final boolean owesBell(int flag) {
        VarHandle.fullFence();
        return (int) INT.getAcquire(shared, flag) != 0 && (int) INT.getAndSet(shared, flag, 0) != 0;
    }
}
