package io.polywire.ros2.internal.rtps.wire;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** The well-known entity ids. An id is three bytes of key and one of kind, held as a big-endian number. */
public final class EntityId {
    public static final int UNKNOWN = 0;
    public static final int PARTICIPANT = 0x0000_01c1;
    public static final int PARTICIPANTS_WRITER = 0x0001_00c2;
    public static final int PARTICIPANTS_READER = 0x0001_00c7;
    public static final int PUBLICATIONS_WRITER = 0x0000_03c2;
    public static final int PUBLICATIONS_READER = 0x0000_03c7;
    public static final int SUBSCRIPTIONS_WRITER = 0x0000_04c2;
    public static final int SUBSCRIPTIONS_READER = 0x0000_04c7;
    public static final int LIVELINESS_WRITER = 0x0002_00c2;
    public static final int LIVELINESS_READER = 0x0002_00c7;

    /** The highest key that fits an id. */
    public static final int MAX_KEY = 0xff_ffff;

    private static final int KIND_KEYLESS_WRITER = 0x03;
    private static final int KIND_KEYLESS_READER = 0x04;
    private static final int KIND_BUILT_IN = 0xc0;

    private EntityId() {}

    public static int writer(int key) {
        return key << 8 | KIND_KEYLESS_WRITER;
    }

    public static int reader(int key) {
        return key << 8 | KIND_KEYLESS_READER;
    }

    public static boolean isBuiltIn(int id) {
        return (id & KIND_BUILT_IN) == KIND_BUILT_IN;
    }

    static int read(ByteBuffer in) {
        int id = in.getInt();
        return in.order() == ByteOrder.BIG_ENDIAN ? id : Integer.reverseBytes(id);
    }

    static void write(ByteBuffer out, int id) {
        out.putInt(out.order() == ByteOrder.BIG_ENDIAN ? id : Integer.reverseBytes(id));
    }
}
