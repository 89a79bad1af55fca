package io.polywire.shm.internal.slot;

import io.polywire.shm.internal.segment.Mapping;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * A segment that holds one message, behind its generation and a count of readers.
 *
 * <p>A reader counts itself in and then checks the generation. The writer wipes the generation and then checks the
 * count. So one of them sees the other, and bytes never change under a reader. Nobody waits for the count to fall: the
 * writer leaves such a slot to its readers, alive or dead, and makes a new one.
 */
final class Slot {
    static final int HEADER_SIZE = 128;

    private static final int GENERATION = 0;
    private static final int READERS = Long.BYTES;
    private static final VarHandle LONG = MethodHandles.byteBufferViewVarHandle(long[].class, ByteOrder.nativeOrder());

    private final Mapping mapping;

    Slot(Mapping mapping) {
        this.mapping = mapping;
    }

    int capacity() {
        return mapping.bytes().capacity() - HEADER_SIZE;
    }

    ByteBuffer view(int size) {
        return mapping.bytes().slice(HEADER_SIZE, size);
    }

    /** Takes the old message back, and returns whether the slot may be written. */
    boolean claim() {
        LONG.setVolatile(mapping.bytes(), GENERATION, 0L);
        return (long) LONG.getVolatile(mapping.bytes(), READERS) == 0;
    }

    void commit(long generation) {
        LONG.setVolatile(mapping.bytes(), GENERATION, generation);
    }

    /** Returns whether this message is still there. If so it stays until {@link #leave()}. */
    boolean enter(long generation) {
        countReaders(1);
        boolean there = (long) LONG.getVolatile(mapping.bytes(), GENERATION) == generation;
        if (!there) {
            leave();
        }
        return there;
    }

    void leave() {
        countReaders(-1);
    }

    private long countReaders(long change) {
        return (long) LONG.getAndAdd(mapping.bytes(), READERS, change);
    }

    void release() {
        mapping.release();
    }
}
