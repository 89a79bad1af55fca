package io.polywire.uds.internal.frame;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/** MESSAGE frames that leave their encoding out, in an array. A burst consists of them, so they have this short cut. */
public final class BareMessages {
    public static final int HEAD_SIZE = Frame.PREFIX_SIZE + Frame.BARE_MESSAGE_HEADER_SIZE;

    /** The prefix after the payload's size. */
    private static final int KIND = Frame.BARE_MESSAGE_HEADER_SIZE << 16 | Frame.MESSAGE << 8;

    private static final int SEQUENCE_AT = Frame.PREFIX_SIZE + Integer.BYTES;

    private static final VarHandle INT = MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.BIG_ENDIAN);
    private static final VarHandle LONG = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.BIG_ENDIAN);

    private BareMessages() {}

    /** Writes a frame, and returns where it ends. */
    public static int write(byte[] frames, int at, int channel, long sequence, byte[] payload) {
        LONG.set(frames, at, (long) payload.length << 32 | KIND);
        INT.set(frames, at + Frame.PREFIX_SIZE, channel);
        LONG.set(frames, at + SEQUENCE_AT, sequence);
        System.arraycopy(payload, 0, frames, at + HEAD_SIZE, payload.length);
        return at + HEAD_SIZE + payload.length;
    }

    /** Returns whether the head here is that of such a frame, with this channel and number. */
    static boolean matches(byte[] frames, int at, int channel, long sequence) {
        return (int) INT.get(frames, at + Integer.BYTES) == KIND
                && (int) INT.get(frames, at + Frame.PREFIX_SIZE) == channel
                && sequence(frames, at) == sequence;
    }

    public static long sequence(byte[] frames, int at) {
        return (long) LONG.get(frames, at + SEQUENCE_AT);
    }

    /** Returns the size that the frame claims for its payload. */
    public static int size(byte[] frames, int at) {
        return (int) INT.get(frames, at);
    }

    /** Returns a copy of the payload. */
    public static byte[] payload(byte[] frames, int at) {
        return Arrays.copyOfRange(frames, at + HEAD_SIZE, at + HEAD_SIZE + size(frames, at));
    }
}
