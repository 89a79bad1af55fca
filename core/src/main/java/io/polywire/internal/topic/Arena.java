package io.polywire.internal.topic;

/** Recent parts of a stream of bytes, in one circular array that grows as it must. Not thread-safe. */
final class Arena {
    private static final int LARGEST = 1 << 20;

    /** Its length is a power of two. */
    private byte[] ring = new byte[1];

    /**
     * Copies bytes to a position in the stream, after all that were put before.
     *
     * @param neededFrom the position before which nothing is read any more
     * @return false if it has no room for them
     */
    boolean put(long neededFrom, long position, byte[] bytes) {
        long span = position + bytes.length - neededFrom;
        if (span > ring.length && !grow(span)) {
            return false;
        }
        int at = (int) position & (ring.length - 1);
        int head = Math.min(bytes.length, ring.length - at);
        System.arraycopy(bytes, 0, ring, at, head);
        if (head < bytes.length) {
            System.arraycopy(bytes, head, ring, 0, bytes.length - head);
        }
        return true;
    }

    /** Returns a copy of bytes that were put here and are still needed. */
    byte[] get(long from, long to) {
        byte[] bytes = new byte[(int) (to - from)];
        int at = (int) from & (ring.length - 1);
        int head = Math.min(bytes.length, ring.length - at);
        System.arraycopy(ring, at, bytes, 0, head);
        System.arraycopy(ring, 0, bytes, head, bytes.length - head);
        return bytes;
    }

    void clear() {
        ring = new byte[1];
    }

    /** Repeating the ring leaves each byte at its position modulo the new length. */
    private boolean grow(long span) {
        if (span > LARGEST) {
            return false;
        }
        byte[] larger = new byte[2 * Integer.highestOneBit((int) span - 1)];
        for (int at = 0; at < larger.length; at += ring.length) {
            System.arraycopy(ring, 0, larger, at, ring.length);
        }
        ring = larger;
        return true;
    }
}
