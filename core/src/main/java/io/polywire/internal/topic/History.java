package io.polywire.internal.topic;

import io.polywire.Qos;
import io.polywire.internal.codec.PayloadCodec;
import io.polywire.spi.Payload;
import org.jspecify.annotations.Nullable;

/**
 * A publisher's recent messages, by sequence number. Most are never read again, so one that is lent is only copied into an
 * {@link Arena}, and becomes an object when it is asked for. Guarded by its publisher's lock.
 */
final class History<M> {
    private static final int FIRST_LENGTH = 4;
    /** A busy ring is copied once a lap to keep it young: each store into an old array costs the collector a fence. */
    private static final int RENEWED_FROM = 256;

    private final PayloadCodec<M> lender;
    private final int capacity;
    private final int latched;
    private final Arena arena = new Arena();

    // Two rings of one length: the messages that are objects, and where each message ends in the stream of all their
    // bytes.
    private @Nullable Object[] objects = new Object[FIRST_LENGTH];
    private long[] ends = new long[FIRST_LENGTH];
    private int objectCount;

    private long first = 1;
    private long newest;
    private long start;
    private long end;

    /** The codec is the one whose messages may be lent. */
    History(Qos qos, PayloadCodec<M> lender) {
        this.lender = lender;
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
        Object known = objects[slot(sequence)];
        if (known != null) {
            return (Message<M>) known;
        }
        byte[] bytes = arena.get(sequence == first ? start : ends[slot(sequence - 1)], ends[slot(sequence)]);
        return keep(sequence, wrap(bytes));
    }

    /** Appends a message, after dropping the oldest ones while the history is full. */
    void add(Message<M> message) {
        makeRoom();
        keep(newest + 1, message);
        append(message.size());
    }

    /** Like {@link #add}, for an array that is lent. */
    void addCopy(byte[] bytes) {
        makeRoom();
        if (!arena.put(start, end, bytes)) {
            keep(newest + 1, wrap(bytes.clone()));
        }
        append(bytes.length);
    }

    private void makeRoom() {
        while (newest - first + 1 >= capacity || end - start >= Windows.BYTES) {
            dropThrough(first);
        }
        if (newest - first + 1 == ends.length) {
            resize(2 * ends.length);
        }
    }

    private void append(int size) {
        end += size;
        ends[slot(++newest)] = end;
    }

    private Message<M> wrap(byte[] bytes) {
        return new Message<>(lender, new Payload(lender.encoding(), bytes));
    }

    private Message<M> keep(long sequence, Message<M> message) {
        if (slot(sequence) == 0 && objects.length >= RENEWED_FROM) {
            objects = objects.clone();
        }
        objects[slot(sequence)] = message;
        objectCount++;
        return message;
    }

    private void resize(int length) {
        @Nullable Object[] newObjects = new Object[length];
        long[] newEnds = new long[length];
        for (long sequence = first; sequence <= newest; sequence++) {
            newObjects[(int) sequence & (length - 1)] = objects[slot(sequence)];
            newEnds[(int) sequence & (length - 1)] = ends[slot(sequence)];
        }
        objects = newObjects;
        ends = newEnds;
    }

    /** Drops the messages up to this one, except those that a late subscriber would get. */
    void trim(long consumed) {
        long last = Math.min(consumed, newest - latched);
        if (last >= first) {
            dropThrough(last);
        }
    }

    void clear() {
        if (newest >= first) {
            dropThrough(newest);
        }
        shrink();
    }

    /** Gives back the room that a burst took. */
    void shrink() {
        int count = (int) (newest - first + 1);
        for (long sequence = first; objectCount < count; sequence++) {
            get(sequence);
        }
        arena.clear();
        int length = Math.max(FIRST_LENGTH, 2 * Integer.highestOneBit(count));
        if (length < ends.length) {
            resize(length);
        }
    }

    private void dropThrough(long last) {
        for (long sequence = first; objectCount > 0 && sequence <= last; sequence++) {
            if (objects[slot(sequence)] != null) {
                objects[slot(sequence)] = null;
                objectCount--;
            }
        }
        start = ends[slot(last)];
        first = last + 1;
    }

    private int slot(long sequence) {
        return (int) sequence & (ends.length - 1);
    }
}
