package io.polywire.ros2.cdr;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * Builds one CDR payload: the four-byte encapsulation header, then whatever is written, each number aligned to its
 * size. Write a prefix here and then a record with {@link CdrType#write}. Not thread-safe.
 */
public final class CdrWriter {
    static final int HEADER_SIZE = 4;
    private static final int INITIAL_CAPACITY = 128;
    private static final int MAX_CAPACITY = Integer.MAX_VALUE - 8;

    private ByteBuffer buffer;

    /** Starts a little-endian payload. */
    public CdrWriter() {
        this(ByteOrder.LITTLE_ENDIAN);
    }

    /** Starts a payload in the given byte order. */
    public CdrWriter(ByteOrder order) {
        buffer = ByteBuffer.allocate(INITIAL_CAPACITY).order(order);
        buffer.put(1, (byte) (order.equals(ByteOrder.LITTLE_ENDIAN) ? 1 : 0)).position(HEADER_SIZE);
    }

    /** Appends 8 bits. */
    public CdrWriter writeByte(byte value) {
        reserve(Byte.BYTES, 1).put(value);
        return this;
    }

    /** Appends 32 bits, aligned. */
    public CdrWriter writeInt(int value) {
        reserve(Integer.BYTES, 1).putInt(value);
        return this;
    }

    /** Appends 64 bits, aligned. */
    public CdrWriter writeLong(long value) {
        reserve(Long.BYTES, 1).putLong(value);
        return this;
    }

    /** Appends the bytes as they are, with no count: a fixed array such as a UUID. */
    public CdrWriter writeBytes(byte[] bytes) {
        reserve(Byte.BYTES, bytes.length).put(bytes);
        return this;
    }

    /** A copy of the payload so far, header included, with no padding at the end. */
    public byte[] toByteArray() {
        return Arrays.copyOf(buffer.array(), buffer.position());
    }

    /** Aligns for {@code count} values of {@code size} bytes and returns a buffer with room for them. */
    ByteBuffer reserve(int size, int count) {
        int position = buffer.position();
        long start = (long) position + padding(position, size, count);
        long end = start + (long) size * count;
        if (end > buffer.capacity()) {
            grow(end);
        }
        return buffer.position((int) start);
    }

    /** Alignment counts from the end of the header, and an empty array has none. */
    static int padding(int position, int size, int count) {
        return count == 0 ? 0 : (HEADER_SIZE - position) & (size - 1);
    }

    private void grow(long needed) {
        if (needed > MAX_CAPACITY) {
            throw new CdrException("the message is larger than 2 GiB");
        }
        // The slack lets the few fields after a large array fit without another copy.
        long capacity = Math.max(needed + INITIAL_CAPACITY, 2L * buffer.capacity());
        buffer = ByteBuffer.allocate((int) Math.min(capacity, MAX_CAPACITY))
                .order(buffer.order())
                .put(buffer.flip());
    }
}
