package io.polywire.ros2.internal.rtps.wire;

import java.nio.ByteBuffer;

/** The constants and number formats that the parser and the builder share. */
final class Layout {
    static final int MAGIC = 0x5254_5053;
    static final int MAJOR_VERSION = 2;
    static final int MINOR_VERSION = 3;
    static final int HEADER_BYTES = 20;

    static final int PAD = 0x01;
    static final int ACKNACK = 0x06;
    static final int HEARTBEAT = 0x07;
    static final int GAP = 0x08;
    static final int INFO_TS = 0x09;
    static final int INFO_SRC = 0x0c;
    static final int INFO_DST = 0x0e;
    static final int NACK_FRAG = 0x12;
    static final int DATA = 0x15;
    static final int DATA_FRAG = 0x16;

    static final int FLAG_LITTLE_ENDIAN = 0x01;
    static final int FLAG_FINAL = 0x02;
    static final int FLAG_INLINE_QOS = 0x02;
    static final int FLAG_DATA = 0x04;
    static final int FLAG_KEY = 0x08;

    /** The distance from the end of the "octets to inline QoS" field to the inline QoS. */
    static final int DATA_FIELDS_BYTES = 16;

    static final int DATA_FRAG_FIELDS_BYTES = 28;

    private Layout() {}

    /** A sequence number is its high half, then its low half, in either byte order. */
    static long readSequence(ByteBuffer in) {
        return (long) in.getInt() << 32 | Integer.toUnsignedLong(in.getInt());
    }

    static void writeSequence(ByteBuffer out, long sequence) {
        out.putInt((int) (sequence >> 32)).putInt((int) sequence);
    }

    static void padToWord(ByteBuffer out) {
        while (out.position() % 4 != 0) {
            out.put((byte) 0);
        }
    }

    /** Copies the next bytes, checking first that they are there. */
    static byte[] readBytes(ByteBuffer in, long count) throws MalformedMessageException {
        if (count < 0 || count > in.remaining()) {
            throw new MalformedMessageException(count + " bytes are declared where " + in.remaining() + " remain");
        }
        byte[] bytes = new byte[(int) count];
        in.get(bytes);
        return bytes;
    }
}
