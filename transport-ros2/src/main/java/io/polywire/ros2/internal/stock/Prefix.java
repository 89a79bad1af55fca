package io.polywire.ros2.internal.stock;

import io.polywire.ros2.cdr.CdrReader;
import io.polywire.ros2.cdr.CdrWriter;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.UUID;

/**
 * Puts sixteen bytes before the fields of a CDR payload, or takes them off. Sixteen is a multiple of every alignment, so
 * the fields need not be encoded again.
 */
final class Prefix {
    private static final int HEADER_BYTES = 4;
    private static final int BYTES = 16;

    private Prefix() {}

    /** The prefix is written in the payload's byte order. */
    static byte[] add(byte[] payload, long first, long second) {
        boolean littleEndian = payload.length > 1 && (payload[1] & 1) == 1;
        return add(payload, first, second, littleEndian ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
    }

    /** A goal's id is plain bytes, whatever the payload's byte order. */
    static byte[] add(byte[] payload, UUID id) {
        return add(payload, id.getMostSignificantBits(), id.getLeastSignificantBits(), ByteOrder.BIG_ENDIAN);
    }

    static UUID readId(CdrReader in) {
        ByteBuffer id = ByteBuffer.wrap(in.readBytes(BYTES));
        return new UUID(id.getLong(), id.getLong());
    }

    static CdrWriter writeId(CdrWriter out, UUID id) {
        ByteBuffer bytes = ByteBuffer.allocate(BYTES);
        return out.writeBytes(bytes.putLong(id.getMostSignificantBits())
                .putLong(id.getLeastSignificantBits())
                .array());
    }

    /** The caller has read the prefix, so it is there. */
    static byte[] strip(byte[] payload) {
        byte[] rest = new byte[payload.length - BYTES];
        System.arraycopy(payload, 0, rest, 0, HEADER_BYTES);
        System.arraycopy(payload, HEADER_BYTES + BYTES, rest, HEADER_BYTES, rest.length - HEADER_BYTES);
        return rest;
    }

    private static byte[] add(byte[] payload, long first, long second, ByteOrder order) {
        if (payload.length < HEADER_BYTES) {
            return payload; // Raw bytes that are not CDR. The peer refuses them, with or without a prefix.
        }
        return ByteBuffer.allocate(payload.length + BYTES)
                .order(order)
                .put(payload, 0, HEADER_BYTES)
                .putLong(first)
                .putLong(second)
                .put(payload, HEADER_BYTES, payload.length - HEADER_BYTES)
                .array();
    }
}
