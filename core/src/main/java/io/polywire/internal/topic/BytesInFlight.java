package io.polywire.internal.topic;

import java.util.ArrayDeque;

/** How many bytes a subscriber has been sent and not acknowledged, erring high by at most one step. */
final class BytesInFlight {
    private static final long STEP = 64 << 10;

    private record Mark(long sequence, long total) {}

    private final ArrayDeque<Mark> marks = new ArrayDeque<>(2);
    private long sent;
    private long marked;
    private long acknowledged;

    void add(long sequence, int size) {
        sent += size;
        if (sent - marked >= STEP) {
            marked = sent;
            marks.add(new Mark(sequence, sent));
        }
    }

    void acknowledge(long sequence) {
        while (!marks.isEmpty() && marks.element().sequence() <= sequence) {
            acknowledged = marks.remove().total();
        }
    }

    void clear() {
        marks.clear();
        marked = sent;
        acknowledged = sent;
    }

    long room() {
        return Windows.BYTES - (sent - acknowledged);
    }
}
