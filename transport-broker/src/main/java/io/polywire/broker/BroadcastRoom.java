package io.polywire.broker;

import io.polywire.spi.PublisherPort;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Bounds the broadcasts of one node that have not been written to the broker yet. Thread-safe. */
final class BroadcastRoom {
    private static final long BYTES = 2L << 20;
    /** What a message costs beyond its bytes, so that small ones are bounded too. */
    private static final int OVERHEAD = 1024;

    // Guarded by this.
    private final Set<PublisherPort> waiting = new LinkedHashSet<>();
    private long used;

    /** Takes room for a message. If there is none, the publisher is told when there is. */
    synchronized boolean take(int size, PublisherPort publisher) {
        if (used >= BYTES) {
            waiting.add(publisher);
            return false;
        }
        used += (long) size + OVERHEAD;
        return true;
    }

    void giveBack(int size) {
        List<PublisherPort> due;
        synchronized (this) {
            used -= (long) size + OVERHEAD;
            if (waiting.isEmpty() || used > BYTES / 2) {
                return;
            }
            due = List.copyOf(waiting);
            waiting.clear();
        }
        due.forEach(PublisherPort::onWritable);
    }
}
