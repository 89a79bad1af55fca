package io.polywire.broker;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;

/** The fields that packets and frames have in common. A reader that runs out of bytes throws {@link BufferUnderflowException}. */
final class Fields {
    private Fields() {}

    static byte[] utf8(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }

    static int sizeOf(byte[] counted) {
        return Integer.BYTES + counted.length;
    }

    static ByteBuffer putCounted(ByteBuffer out, byte[] bytes) {
        return out.putInt(bytes.length).put(bytes);
    }

    static byte[] counted(ByteBuffer in) {
        int length = in.getInt();
        if (length < 0 || length > in.remaining()) {
            throw new BufferUnderflowException();
        }
        byte[] bytes = new byte[length];
        in.get(bytes);
        return bytes;
    }

    static String text(ByteBuffer in) {
        return new String(counted(in), StandardCharsets.UTF_8);
    }
}
