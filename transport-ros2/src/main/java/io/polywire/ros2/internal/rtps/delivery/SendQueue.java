package io.polywire.ros2.internal.rtps.delivery;

import io.polywire.ros2.internal.rtps.wire.NumberSet;
import java.util.BitSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The samples that one reader has not acknowledged, and which of their fragments are due to be sent. */
final class SendQueue {
    private static final int WINDOW_SAMPLES = 256;
    private static final int WINDOW_BYTES = 1 << 20;

    /** A sample in the queue. */
    static final class Entry {
        final Sample sample;
        final int fragments;
        /** Indexes of the fragments to send, from 0. */
        final BitSet due = new BitSet();
        /** Whether any of it has been sent. */
        boolean started;
        /** Whether the due fragments are being gone through. */
        boolean sweeping;
        /** The count of the last heartbeat before any of it was last sent. */
        int sentAfter;

        /**
         * Whether a request that answers this heartbeat names only what is really lost. Heeding others would send the
         * first fragments again and again while they are on their way, and the last ones never.
         */
        boolean isSettledAt(int heartbeat) {
            return !sweeping && heartbeat - sentAfter > 0;
        }

        private Entry(Sample sample, int fragments) {
            this.sample = sample;
            this.fragments = fragments;
        }
    }

    private final int fragmentBytes;
    private final NavigableMap<Long, Entry> entries = new TreeMap<>();
    private final NavigableMap<Long, Entry> due = new TreeMap<>();

    private long bytes;
    private int samplesInFlight;
    private long bytesInFlight;

    SendQueue(int fragmentBytes) {
        this.fragmentBytes = fragmentBytes;
    }

    int size() {
        return entries.size();
    }

    long bytes() {
        return bytes;
    }

    boolean anyInFlight() {
        return samplesInFlight > 0;
    }

    /** The lowest queued number that is at least {@code from}, or {@code otherwise}. */
    long firstFrom(long from, long otherwise) {
        Long sequence = entries.ceilingKey(from);
        return sequence == null ? otherwise : sequence;
    }

    List<Sample> samples() {
        return entries.values().stream().map(entry -> entry.sample).toList();
    }

    void add(Sample sample) {
        if (!entries.containsKey(sample.sequence())) {
            var entry = new Entry(sample, Math.max(0, sample.payload().length - 1) / fragmentBytes + 1);
            entry.due.set(0, entry.fragments);
            entries.put(sample.sequence(), entry);
            due.put(sample.sequence(), entry);
            bytes += sample.payload().length;
        }
    }

    void remove(long sequence) {
        Entry entry = entries.remove(sequence);
        if (entry == null) {
            return;
        }
        due.remove(sequence);
        bytes -= entry.sample.payload().length;
        if (entry.started) {
            samplesInFlight--;
            bytesInFlight -= entry.sample.payload().length;
        }
    }

    void removeBelow(long sequence) {
        while (!entries.isEmpty() && entries.firstKey() < sequence) {
            remove(entries.firstKey());
        }
    }

    /** Makes a whole sample due again, and returns whether it is still here. */
    boolean resend(long sequence, int heartbeat) {
        Entry entry = entries.get(sequence);
        if (entry != null && entry.isSettledAt(heartbeat)) {
            entry.due.set(0, entry.fragments);
            due.put(sequence, entry);
        }
        return entry != null;
    }

    /** Makes some fragments due again, and returns whether their sample is still here. */
    boolean resend(long sequence, NumberSet fragments, int heartbeat) {
        Entry entry = entries.get(sequence);
        if (entry == null) {
            return false;
        }
        for (long number : fragments.numbers()) {
            if (number <= entry.fragments && entry.isSettledAt(heartbeat)) {
                entry.due.set((int) number - 1);
                due.put(sequence, entry);
            }
        }
        return true;
    }

    /** The oldest sample with something due, unless it is new and the window of unacknowledged ones is full. */
    @Nullable
    Entry nextDue() {
        var first = due.firstEntry();
        if (first == null) {
            return null;
        }
        boolean windowOpen = samplesInFlight < WINDOW_SAMPLES && bytesInFlight < WINDOW_BYTES;
        return first.getValue().started || windowOpen ? first.getValue() : null;
    }

    /** Takes the index of the entry's next due fragment, which the caller sends. */
    int takeFragment(Entry entry, int lastHeartbeat) {
        entry.sentAfter = lastHeartbeat;
        if (!entry.started) {
            entry.started = true;
            samplesInFlight++;
            bytesInFlight += entry.sample.payload().length;
        }
        int index = entry.due.nextSetBit(0);
        entry.due.clear(index);
        entry.sweeping = !entry.due.isEmpty();
        if (!entry.sweeping) {
            due.remove(entry.sample.sequence());
        }
        return index;
    }
}
