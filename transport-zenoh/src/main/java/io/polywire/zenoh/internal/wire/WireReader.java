package io.polywire.zenoh.internal.wire;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** Reads Zenoh's primitive types from a range of bytes. Every length is checked before memory is taken for it. */
public final class WireReader {
    private final byte[] bytes;
    private final int end;
    private int position;

    /** Reads all of an array. */
    public WireReader(byte[] bytes) {
        this(bytes, 0, bytes.length);
    }

    /** Reads a range of an array, which is not copied. */
    public WireReader(byte[] bytes, int offset, int length) {
        this.bytes = bytes;
        this.position = offset;
        this.end = offset + length;
    }

    /** How many bytes are left. */
    public int remaining() {
        return end - position;
    }

    /** The next byte, which stays unread. */
    public int peek() throws MalformedException {
        require(1);
        return bytes[position] & 0xff;
    }

    /** Reads one byte. */
    public int u8() throws MalformedException {
        require(1);
        return bytes[position++] & 0xff;
    }

    int u16() throws MalformedException {
        return u8() | (u8() << 8);
    }

    /** Reads an unsigned 64-bit integer: seven bits a byte, lowest first, and all eight bits of a ninth. */
    public long z64() throws MalformedException {
        long value = 0;
        for (int shift = 0; shift < 56; shift += 7) {
            int next = u8();
            value |= (long) (next & 0x7f) << shift;
            if (next < 0x80) {
                return value;
            }
        }
        return value | ((long) u8() << 56);
    }

    /** Reads an unsigned 32-bit integer into the bits of an int. */
    int z32() throws MalformedException {
        return (int) bounded(0xffff_ffffL);
    }

    int z16() throws MalformedException {
        return (int) bounded(0xffff);
    }

    private long bounded(long max) throws MalformedException {
        long value = z64();
        if (Long.compareUnsigned(value, max) > 0) {
            throw new MalformedException("the number " + Long.toUnsignedString(value) + " is over " + max);
        }
        return value;
    }

    /** Reads a length, and returns a reader of that many bytes. */
    WireReader slice() throws MalformedException {
        int length = require(z64());
        position += length;
        return new WireReader(bytes, position - length, length);
    }

    /** Reads a length and that many bytes. */
    public byte[] bytes() throws MalformedException {
        return raw(z64());
    }

    byte[] raw(long length) throws MalformedException {
        int from = position;
        position += require(length);
        return Arrays.copyOfRange(bytes, from, position);
    }

    /** Consumes what is left, and returns a view of it. */
    ByteBuffer rest() {
        ByteBuffer rest = ByteBuffer.wrap(bytes, position, remaining());
        position = end;
        return rest;
    }

    /** Reads a length and that many bytes of UTF-8. */
    public String string() throws MalformedException {
        return slice().restAsString();
    }

    String restAsString() throws MalformedException {
        try {
            return StandardCharsets.UTF_8.newDecoder().decode(rest()).toString();
        } catch (CharacterCodingException e) {
            throw new MalformedException("a text is not UTF-8");
        }
    }

    private int require(long length) throws MalformedException {
        if (length < 0 || length > remaining()) {
            throw new MalformedException(
                    "a field needs " + Long.toUnsignedString(length) + " bytes, and " + remaining() + " are left");
        }
        return (int) length;
    }
}
