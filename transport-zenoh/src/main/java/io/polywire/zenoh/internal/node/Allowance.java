package io.polywire.zenoh.internal.node;

import io.polywire.zenoh.internal.wire.MalformedException;

/** Bounds the memory that one neighbour's key ids, declarations and interests take. Thread-safe. */
final class Allowance {
    private static final long LIMIT = 32L << 20;
    private static final int ENTRY_BYTES = 256;

    // Guarded by this.
    private long used;

    synchronized void take(String key) throws MalformedException {
        used += cost(key);
        if (used > LIMIT) {
            throw new MalformedException("its declarations take more than " + (LIMIT >> 20) + " MiB");
        }
    }

    synchronized void giveBack(String key) {
        used -= cost(key);
    }

    private static long cost(String key) {
        return ENTRY_BYTES + 2L * key.length();
    }
}
