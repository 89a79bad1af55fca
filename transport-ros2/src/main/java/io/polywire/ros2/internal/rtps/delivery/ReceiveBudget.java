package io.polywire.ros2.internal.rtps.delivery;

/**
 * Bounds the memory that all readers of a participant hold in incomplete and early samples. Early ones may take only
 * half, so that they can never keep out the sample they wait for.
 */
final class ReceiveBudget {
    private static final long MIN_BYTES = 16 << 20;

    private final long limit;
    private long used;

    ReceiveBudget(int maxSampleBytes) {
        limit = Math.max(MIN_BYTES, 4L * maxSampleBytes);
    }

    boolean take(long bytes, boolean early) {
        if (used + bytes > (early ? limit / 2 : limit)) {
            return false;
        }
        used += bytes;
        return true;
    }

    void release(long bytes) {
        used -= bytes;
    }
}
