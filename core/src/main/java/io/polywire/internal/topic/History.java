package io.polywire.internal.topic;

import io.polywire.Qos;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A publisher's recent messages, by sequence number. Guarded by its publisher's lock. */
final class History<M> {
    /** A busy ring is copied once a lap to keep it young: each store into an old array costs the collector a fence. */
    private static final int RENEWED_FROM = 256;

    private final int capacity;
    private final int latched;

    private @Nullable Object[] ring = new Object[4];
    private long first = 1;
    private long newest;
    private long bytes;

    History(Qos qos) {
        capacity = Windows.queueDepth(qos);
        latched = Windows.isLatched(qos) ? qos.depth() : 0;
    }

    /** Returns the oldest number that is kept; one past the newest if none is. */
    long first() {
        return first;
    }

    long newest() {
        return newest;
    }

    /** Returns the number at which a new subscriber starts. */
    long startFor(Qos subscriber) {
        int replayed = Windows.isLatched(subscriber) ? Math.min(latched, subscriber.depth()) : 0;
        return Math.max(first, newest + 1 - replayed);
    }

    @SuppressWarnings("unchecked") // The ring holds nothing else.
    Message<M> get(long sequence) {
        return (Message<M>) Objects.requireNonNull(ring[slot(sequence, ring)]);
    }

    /** Appends a message, after dropping the oldest ones while the history is full. */
    void add(Message<M> message) {
        while (newest - first + 1 >= capacity || bytes >= Windows.BYTES) {
            dropOldest();
        }
        if (newest - first + 1 == ring.length) {
            @Nullable Object[] larger = new Object[2 * ring.length];
            for (long sequence = first; sequence <= newest; sequence++) {
                larger[slot(sequence, larger)] = get(sequence);
            }
            ring = larger;
        }
        if (slot(++newest, ring) == 0 && ring.length >= RENEWED_FROM) {
            ring = ring.clone();
        }
        ring[slot(newest, ring)] = message;
        bytes += message.size();
    }

    /** Drops the messages up to this one, except those that a late subscriber would get. */
    void trim(long consumed) {
        while (first <= Math.min(consumed, newest - latched)) {
            dropOldest();
        }
    }

    void clear() {
        while (first <= newest) {
            dropOldest();
        }
    }

    private void dropOldest() {
        bytes -= get(first).size();
        ring[slot(first++, ring)] = null;
    }

    private static int slot(long sequence, @Nullable Object[] in) {
        return (int) (sequence & (in.length - 1));
    }
}
