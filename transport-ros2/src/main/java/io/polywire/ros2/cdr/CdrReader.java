package io.polywire.ros2.cdr;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * Reads one CDR payload of either byte order. Read a prefix here and then a record with {@link CdrType#read}. The
 * bytes are untrusted: every method throws {@link CdrException} if they end early. Not thread-safe.
 */
public final class CdrReader {
    private static final int PLAIN_BIG_ENDIAN = 0;
    private static final int PLAIN_LITTLE_ENDIAN = 1;

    private final ByteBuffer buffer;

    /**
     * Reads a payload that starts with its four-byte encapsulation header.
     *
     * @throws CdrException if it is not plain CDR
     */
    public CdrReader(byte[] payload) {
        this(ByteBuffer.wrap(payload));
    }

    /** Likewise for the bytes from a buffer's position to its limit. They are not copied, nor is the buffer moved. */
    public CdrReader(ByteBuffer payload) {
        buffer = payload.slice();
        if (buffer.remaining() < CdrWriter.HEADER_SIZE) {
            throw new CdrException("the payload has " + buffer.remaining() + " bytes, too few for a CDR header");
        }
        int encapsulation = Short.toUnsignedInt(buffer.getShort(0));
        if (encapsulation != PLAIN_BIG_ENDIAN && encapsulation != PLAIN_LITTLE_ENDIAN) {
            throw new CdrException("the payload starts with 0x%04x, which is not plain CDR (0x0000 or 0x0001)"
                    .formatted(encapsulation));
        }
        buffer.order(encapsulation == PLAIN_LITTLE_ENDIAN ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN)
                .position(CdrWriter.HEADER_SIZE);
    }

    /** The byte order that the header names. */
    public ByteOrder order() {
        return buffer.order();
    }

    /** How many bytes are unread. */
    public int remaining() {
        return buffer.remaining();
    }

    /** The next 8 bits. */
    public byte readByte() {
        return require(Byte.BYTES, 1).get();
    }

    /** The next 32 bits, aligned. */
    public int readInt() {
        return require(Integer.BYTES, 1).getInt();
    }

    /** The next 64 bits, aligned. */
    public long readLong() {
        return require(Long.BYTES, 1).getLong();
    }

    /** The next {@code count} bytes: a fixed array such as a UUID. */
    public byte[] readBytes(int count) {
        ByteBuffer source = require(Byte.BYTES, count);
        byte[] bytes = new byte[count];
        source.get(bytes);
        return bytes;
    }

    /** Reads the count of a string or sequence, and refuses one that the rest of the payload cannot hold. */
    int readCount(long elementSize) {
        return checkCount(Integer.toUnsignedLong(readInt()), elementSize);
    }

    int checkCount(long count, long elementSize) {
        if (count > buffer.remaining() / elementSize) {
            throw new CdrException(
                    "a length of " + count + " does not fit in the " + buffer.remaining() + " bytes that are left");
        }
        return (int) count;
    }

    /** Aligns for {@code count} values of {@code size} bytes and returns a buffer that holds them. */
    ByteBuffer require(int size, int count) {
        int padding = CdrWriter.padding(buffer.position(), size, count);
        long needed = padding + size * Integer.toUnsignedLong(count);
        if (needed > buffer.remaining()) {
            throw new CdrException("the payload ends early: " + needed + " bytes needed, " + remaining() + " left");
        }
        return buffer.position(buffer.position() + padding);
    }
}
