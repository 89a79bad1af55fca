package io.polywire.shm.internal.slot;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;

/**
 * What travels in place of a message: the u64 generation, the u32 size, and the segment's name in ASCII.
 *
 * @param segment the slot's file
 * @param generation which of the slot's messages is meant; above zero
 * @param size the message's length
 */
record Address(String segment, long generation, int size) {
    static final String ENCODING = "application/vnd.polywire.shm-slot";

    private static final int FIXED_SIZE = Long.BYTES + Integer.BYTES;

    byte[] encode() {
        byte[] name = segment.getBytes(StandardCharsets.US_ASCII);
        return ByteBuffer.allocate(FIXED_SIZE + name.length)
                .putLong(generation)
                .putInt(size)
                .put(name)
                .array();
    }

    static Address decode(byte[] bytes) throws IOException {
        ByteBuffer in = ByteBuffer.wrap(bytes);
        if (bytes.length <= FIXED_SIZE || in.getLong(0) <= 0 || in.getInt(Long.BYTES) < 0) {
            throw new IOException("it is not the address of a slot");
        }
        return new Address(
                new String(bytes, FIXED_SIZE, bytes.length - FIXED_SIZE, StandardCharsets.US_ASCII),
                in.getLong(0),
                in.getInt(Long.BYTES));
    }
}
