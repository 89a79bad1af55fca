package io.polywire.zenoh.internal.wire;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** Writes Zenoh's primitive types to an array that grows. Not thread-safe. */
public final class WireWriter {
    private static final int FIRST_CAPACITY = 64;
    private static final int KEPT_CAPACITY = 64 * 1024;

    private byte[] bytes = new byte[FIRST_CAPACITY];
    private int size;

    /** Writes one byte. */
    public WireWriter u8(int value) {
        reserve(1);
        bytes[size++] = (byte) value;
        return this;
    }

    WireWriter u16(int value) {
        return u8(value).u8(value >>> 8);
    }

    /** Writes what {@link WireReader#z64} reads. */
    public WireWriter z64(long value) {
        long left = value;
        for (int written = 0; written < 8 && (left & ~0x7fL) != 0; written++) {
            u8((int) left | 0x80);
            left >>>= 7;
        }
        return u8((int) left);
    }

    WireWriter z32(int value) {
        return z64(Integer.toUnsignedLong(value));
    }

    /** Writes the array's length, then the array. */
    public WireWriter bytes(byte[] value) {
        return z32(value.length).raw(value);
    }

    /** Writes the length of the text in UTF-8, then the text. */
    public WireWriter string(String value) {
        return bytes(value.getBytes(StandardCharsets.UTF_8));
    }

    WireWriter raw(byte[] value) {
        reserve(value.length);
        System.arraycopy(value, 0, bytes, size, value.length);
        size += value.length;
        return this;
    }

    WireWriter raw(ByteBuffer value) {
        reserve(value.remaining());
        value.get(value.position(), bytes, size, value.remaining());
        size += value.remaining();
        return this;
    }

    /** A view of what is written, good until the next write. */
    public ByteBuffer view() {
        return ByteBuffer.wrap(bytes, 0, size);
    }

    /** A copy of what is written. */
    public byte[] toArray() {
        return Arrays.copyOf(bytes, size);
    }

    /** Starts again, and gives back the memory of a large message. */
    public void reset() {
        size = 0;
        if (bytes.length > KEPT_CAPACITY) {
            bytes = new byte[FIRST_CAPACITY];
        }
    }

    private void reserve(int more) {
        if (more > bytes.length - size) {
            // The slack after a large payload is for an attachment, which would otherwise double the array.
            bytes = Arrays.copyOf(bytes, Math.max(2 * bytes.length, size + more + 4 * FIRST_CAPACITY));
        }
    }
}
