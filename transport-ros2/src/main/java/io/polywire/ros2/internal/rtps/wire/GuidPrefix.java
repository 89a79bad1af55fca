package io.polywire.ros2.internal.rtps.wire;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.random.RandomGenerator;

/** The twelve bytes that name a participant, read as big-endian numbers. */
public record GuidPrefix(int high, long low) {
    /** As a destination: whoever receives the message. */
    public static final GuidPrefix UNKNOWN = new GuidPrefix(0, 0);

    /** A fresh prefix. It starts with the vendor id, as the specification asks. */
    public static GuidPrefix random(RandomGenerator random) {
        return new GuidPrefix(Vendor.UNKNOWN << 16 | random.nextInt(1, 1 << 16), random.nextLong());
    }

    static GuidPrefix read(ByteBuffer in) {
        int high = EntityId.read(in);
        long low = in.getLong();
        return new GuidPrefix(high, in.order() == ByteOrder.BIG_ENDIAN ? low : Long.reverseBytes(low));
    }

    void write(ByteBuffer out) {
        EntityId.write(out, high);
        out.putLong(out.order() == ByteOrder.BIG_ENDIAN ? low : Long.reverseBytes(low));
    }

    @Override
    public String toString() {
        return "%08x%016x".formatted(high, low);
    }
}
