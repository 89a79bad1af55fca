package io.polywire.uds.internal.frame;

import java.lang.ref.WeakReference;
import org.jspecify.annotations.Nullable;

/**
 * The arrays for one connection's large payloads. Making one takes as long as filling it, so where payloads keep their
 * size, as a camera's do, the next array is made while the connection waits. Not thread-safe.
 */
final class LargeArrays {
    /** A payload gets its whole array once this much of it has come, or if the one before was no smaller. */
    private static final int EARNEST = 128 << 10;

    private int lastSize;
    private boolean due;
    /** Weak, so that a connection that falls idle keeps nothing. */
    private @Nullable WeakReference<byte[]> spare;

    /** Returns an array for a payload of which some bytes have come. It may hold only the payload's start. */
    byte[] first(int size, int arrived) {
        byte[] ready = spare == null ? null : spare.get();
        spare = null;
        due = false;
        if (ready != null && ready.length == size) {
            return ready;
        }
        return new byte[size <= lastSize ? size : Math.min(size, arrived + EARNEST)];
    }

    /** Takes note that a payload of this size has come whole. */
    void filled(int size) {
        due = size == lastSize;
        lastSize = size;
    }

    void prepare() {
        if (due) {
            due = false;
            spare = new WeakReference<>(new byte[lastSize]);
        }
    }
}
