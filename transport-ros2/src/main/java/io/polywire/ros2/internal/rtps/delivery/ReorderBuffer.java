package io.polywire.ros2.internal.rtps.delivery;

import io.polywire.ros2.internal.rtps.wire.NumberSet;
import io.polywire.ros2.internal.rtps.wire.Submessage.DataFrag;
import java.util.BitSet;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/** Puts the samples of one writer in order, each once, and knows which are missing. */
final class ReorderBuffer {
    private static final int MAX_SLOTS = 1024;
    private static final int SLOT_OVERHEAD_BYTES = 128;

    /** What is known of a sequence number that cannot be delivered yet, and the budget that it takes. */
    private sealed interface Slot {
        long cost();
    }

    private record Whole(Sample sample, long cost) implements Slot {}

    private record Partial(Reassembly parts, long cost) implements Slot {}

    private record Skipped(long end, long cost) implements Slot {}

    /** What became of a sample or fragment. */
    enum Outcome {
        TAKEN,
        KNOWN,
        NO_ROOM
    }

    private final ReceiveBudget budget;
    private final Consumer<Sample> output;
    private final NavigableMap<Long, Slot> slots = new TreeMap<>();

    private long next;

    ReorderBuffer(long next, ReceiveBudget budget, Consumer<Sample> output) {
        this.next = next;
        this.budget = budget;
        this.output = output;
    }

    /** The lowest number that has been neither delivered nor skipped. */
    long next() {
        return next;
    }

    /** The highest number of which something has arrived. */
    long highest() {
        return slots.isEmpty() ? next - 1 : slots.lastKey();
    }

    boolean awaits(long sequence) {
        return sequence >= next && (!slots.containsKey(sequence) || slots.get(sequence) instanceof Partial);
    }

    Outcome add(Sample sample) {
        long sequence = sample.sequence();
        if (!awaits(sequence)) {
            return Outcome.KNOWN;
        }
        remove(sequence);
        if (sequence == next) {
            output.accept(sample);
            skipTo(sequence + 1);
            return Outcome.TAKEN;
        }
        long cost = (long) SLOT_OVERHEAD_BYTES + sample.inlineQos().size() + sample.payload().length;
        if (!reserve(sequence, cost)) {
            return Outcome.NO_ROOM;
        }
        slots.put(sequence, new Whole(sample, cost));
        return Outcome.TAKEN;
    }

    Outcome add(DataFrag fragment) {
        long sequence = fragment.sequence();
        if (!awaits(sequence)) {
            return Outcome.KNOWN;
        }
        Partial partial = (Partial) slots.get(sequence);
        if (partial == null) {
            long cost = (long) SLOT_OVERHEAD_BYTES + fragment.inlineQos().size() + fragment.sampleSize();
            if (!reserve(sequence, cost)) {
                return Outcome.NO_ROOM;
            }
            partial = new Partial(new Reassembly(fragment), cost);
            slots.put(sequence, partial);
        }
        if (!partial.parts().add(fragment)) {
            return Outcome.KNOWN;
        }
        if (partial.parts().isComplete()) {
            slots.put(sequence, new Whole(partial.parts().toSample(sequence), partial.cost()));
            skipTo(next);
        }
        return Outcome.TAKEN;
    }

    /** Notes that the numbers from {@code start} to just below {@code end} will not come. */
    void skip(long start, long end) {
        if (start <= next) {
            skipTo(end);
        } else if (start < end && !(slots.get(start) instanceof Whole)) {
            long furthest = slots.get(start) instanceof Skipped known ? Math.max(known.end(), end) : end;
            remove(start);
            if (reserve(start, SLOT_OVERHEAD_BYTES)) {
                slots.put(start, new Skipped(furthest, SLOT_OVERHEAD_BYTES));
            }
        }
    }

    /** Stops waiting for anything below {@code end}, and delivers what has arrived and is now in order. */
    void skipTo(long end) {
        next = Math.max(next, end);
        while (!slots.isEmpty() && slots.firstKey() <= next) {
            long sequence = slots.firstKey();
            Slot slot = slots.get(sequence);
            if (slot instanceof Partial && sequence == next) {
                return;
            }
            remove(sequence);
            if (slot instanceof Whole whole) {
                output.accept(whole.sample());
                next = Math.max(next, sequence + 1);
            } else if (slot instanceof Skipped skipped) {
                next = Math.max(next, skipped.end());
            }
        }
    }

    /** The numbers up to {@code last} of which nothing has arrived, as far as one set reaches. */
    NumberSet missing(long last) {
        int span = (int) Math.max(0, Math.min(NumberSet.SPAN, last - next + 1));
        var bits = new BitSet(span);
        bits.set(0, span);
        slots.headMap(next + span).forEach((sequence, slot) -> {
            long end = slot instanceof Skipped skipped ? skipped.end() : sequence + 1;
            bits.clear((int) (sequence - next), (int) Math.min(span, end - next));
        });
        return new NumberSet(next, bits);
    }

    /** Gives the first missing fragments of samples up to {@code last}, in at most {@code limit} sets. */
    void missingFragments(long last, int limit, BiConsumer<Long, NumberSet> action) {
        int left = limit;
        for (var entry : slots.headMap(last, true).entrySet()) {
            if (entry.getValue() instanceof Partial partial) {
                for (NumberSet set : partial.parts().missing(left)) {
                    action.accept(entry.getKey(), set);
                    left--;
                }
            }
        }
    }

    /** Forgets all that is held. */
    void clear() {
        slots.values().forEach(slot -> budget.release(slot.cost()));
        slots.clear();
    }

    private boolean reserve(long sequence, long cost) {
        boolean early = sequence > next;
        return !(early && slots.size() >= MAX_SLOTS) && budget.take(cost, early);
    }

    private void remove(long sequence) {
        Slot slot = slots.remove(sequence);
        if (slot != null) {
            budget.release(slot.cost());
        }
    }
}
