package io.polywire.ros2.internal.rtps.wire;

import java.nio.ByteBuffer;
import java.util.BitSet;
import java.util.stream.LongStream;

/** A set of sequence or fragment numbers: bit {@code i} stands for {@code base + i}. The bits must not be changed. */
public record NumberSet(long base, BitSet bits) {
    /** How many numbers from its base a set can cover. */
    public static final int SPAN = 256;

    public static NumberSet empty(long base) {
        return new NumberSet(base, new BitSet(0));
    }

    public boolean isEmpty() {
        return bits.isEmpty();
    }

    /** The members, in rising order. */
    public long[] numbers() {
        return bits.stream().mapToLong(bit -> base + bit).toArray();
    }

    public static NumberSet of(long base, long... numbers) {
        var bits = new BitSet();
        LongStream.of(numbers).forEach(number -> bits.set((int) (number - base)));
        return new NumberSet(base, bits);
    }

    static NumberSet readBits(long base, ByteBuffer in) throws MalformedMessageException {
        int count = in.getInt();
        if (count < 0 || count > SPAN) {
            throw new MalformedMessageException("a bitmap of " + count + " bits");
        }
        var bits = new BitSet(count);
        int word = 0;
        for (int bit = 0; bit < count; bit++) {
            if (bit % Integer.SIZE == 0) {
                word = in.getInt();
            }
            bits.set(bit, word << (bit % Integer.SIZE) < 0);
        }
        return new NumberSet(base, bits);
    }

    void writeBits(ByteBuffer out) {
        int count = bits.length();
        out.putInt(count);
        for (int start = 0; start < count; start += Integer.SIZE) {
            int word = 0;
            for (int bit = 0; bit < Integer.SIZE; bit++) {
                word = word << 1 | (bits.get(start + bit) ? 1 : 0);
            }
            out.putInt(word);
        }
    }
}
