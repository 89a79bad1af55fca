package io.polywire.ros2.internal.rtps.wire;

import java.nio.ByteBuffer;
import java.time.Duration;

/** Reads and writes durations, which RTPS gives as seconds and 2<sup>-32</sup> parts of a second. */
final class Durations {
    static final int BYTES = 8;
    static final Duration INFINITE = Duration.ofSeconds(Integer.MAX_VALUE);

    private static final long NANOS_PER_SECOND = 1_000_000_000;

    private Durations() {}

    static Duration read(ByteBuffer in) {
        int seconds = in.getInt();
        long nanos = (Integer.toUnsignedLong(in.getInt()) * NANOS_PER_SECOND + (1L << 31)) >> 32;
        return seconds == Integer.MAX_VALUE || seconds < 0 ? INFINITE : Duration.ofSeconds(seconds, nanos);
    }

    static void write(ByteBuffer out, Duration duration) {
        if (duration.compareTo(INFINITE) >= 0) {
            out.putInt(Integer.MAX_VALUE).putInt(-1);
        } else {
            out.putInt((int) duration.toSeconds());
            out.putInt((int) (((long) duration.toNanosPart() << 32) / NANOS_PER_SECOND));
        }
    }
}
