package io.polywire.zenoh.internal.session;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.security.SecureRandom;
import java.util.Arrays;
import java.util.HexFormat;

/** The identity of a Zenoh session: a 128-bit number, sent as its 1 to 16 low bytes, lowest first. */
public record ZenohId(long high, long low) implements Comparable<ZenohId> {
    private static final int MAX_BYTES = 16;

    /** "pwir" in ASCII. */
    private static final int MARK = 0x70776972;

    /** A new identity with this library's mark. Its top digit is never zero, so it is spelt with all 32. */
    public static ZenohId random() {
        var random = new SecureRandom();
        return new ZenohId(random.nextLong() | (1L << 60), (random.nextLong() << Integer.SIZE) | MARK);
    }

    /** Whether {@link #random} made it, which tells from the first message on that the node runs this library. */
    public boolean isMarked() {
        return (int) low == MARK;
    }

    /** Reads the wire form. */
    public static ZenohId fromBytes(byte[] bytes) {
        var number = ByteBuffer.wrap(Arrays.copyOf(bytes, MAX_BYTES)).order(ByteOrder.LITTLE_ENDIAN);
        return new ZenohId(number.getLong(Long.BYTES), number.getLong(0));
    }

    /**
     * Reads what {@link #toString} writes.
     *
     * @throws IllegalArgumentException if the text is not 32 hexadecimal digits
     */
    public static ZenohId parse(String text) {
        if (text.length() != 2 * MAX_BYTES) {
            throw new IllegalArgumentException("a Zenoh id has 32 hexadecimal digits");
        }
        return new ZenohId(HexFormat.fromHexDigitsToLong(text, 0, 16), HexFormat.fromHexDigitsToLong(text, 16, 32));
    }

    /** The wire form. */
    public byte[] toBytes() {
        byte[] bytes = new byte[MAX_BYTES];
        ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).putLong(low).putLong(high);
        int length = MAX_BYTES;
        while (length > 1 && bytes[length - 1] == 0) {
            length--;
        }
        return Arrays.copyOf(bytes, length);
    }

    @Override
    public int compareTo(ZenohId other) {
        return high != other.high ? Long.compareUnsigned(high, other.high) : Long.compareUnsigned(low, other.low);
    }

    @Override
    public String toString() {
        return HexFormat.of().toHexDigits(high) + HexFormat.of().toHexDigits(low);
    }
}
