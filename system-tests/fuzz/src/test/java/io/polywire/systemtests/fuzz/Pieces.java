package io.polywire.systemtests.fuzz;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Makes several byte strings one input. A mark parts them, since lengths would not survive the fuzzer's insertions. */
public final class Pieces {
    private static final byte[] MARK = {(byte) 0xfa, '|', '|', (byte) 0xfb};

    private Pieces() {}

    public static byte[] join(List<byte[]> pieces) {
        var out = new ByteArrayOutputStream();
        for (int i = 0; i < pieces.size(); i++) {
            out.write(MARK, 0, i == 0 ? 0 : MARK.length);
            out.writeBytes(pieces.get(i));
        }
        return out.toByteArray();
    }

    /** Returns at least one piece. */
    public static List<byte[]> split(byte[] input) {
        List<byte[]> pieces = new ArrayList<>();
        int start = 0;
        for (int at = 0; at + MARK.length <= input.length; at++) {
            if (input[at] == MARK[0] && Arrays.equals(input, at, at + MARK.length, MARK, 0, MARK.length)) {
                pieces.add(Arrays.copyOfRange(input, start, at));
                start = at + MARK.length;
            }
        }
        pieces.add(Arrays.copyOfRange(input, start, input.length));
        return pieces;
    }

    /** Puts a byte in front, by which a target chooses how to treat the rest. */
    public static byte[] choosing(int choice, byte[] rest) {
        return ByteBuffer.allocate(1 + rest.length).put((byte) choice).put(rest).array();
    }

    /** The byte that {@link #choosing} put in front, from 0 to 255. */
    public static int choice(byte[] input) {
        return input.length == 0 ? 0 : Byte.toUnsignedInt(input[0]);
    }

    /** All after the {@link #choice}. */
    public static byte[] rest(byte[] input) {
        return Arrays.copyOfRange(input, Math.min(1, input.length), input.length);
    }
}
