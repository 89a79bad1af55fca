package io.polywire.ros2.internal.rtps.delivery;

import io.polywire.ros2.internal.rtps.wire.NumberSet;
import io.polywire.ros2.internal.rtps.wire.ParameterList;
import io.polywire.ros2.internal.rtps.wire.Submessage.DataFrag;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** A sample of which some fragments have arrived. */
final class Reassembly {
    private final byte[] payload;
    private final int fragmentSize;
    private final int fragments;
    private final BitSet arrived = new BitSet();

    private ParameterList inlineQos = ParameterList.EMPTY;

    Reassembly(DataFrag first) {
        payload = new byte[first.sampleSize()];
        fragmentSize = first.fragmentSize();
        fragments = (payload.length - 1) / fragmentSize + 1;
    }

    /** Returns whether the submessage brought anything new. One that contradicts the first is ignored. */
    boolean add(DataFrag part) {
        if (part.sampleSize() != payload.length || part.fragmentSize() != fragmentSize) {
            return false;
        }
        int from = part.firstFragment() - 1;
        int to = from + (part.bytes().length - 1) / fragmentSize + 1;
        if (inlineQos.isEmpty()) {
            inlineQos = part.inlineQos();
        }
        if (arrived.nextClearBit(from) >= to) {
            return false;
        }
        System.arraycopy(part.bytes(), 0, payload, from * fragmentSize, part.bytes().length);
        arrived.set(from, to);
        return true;
    }

    boolean isComplete() {
        return arrived.nextClearBit(0) >= fragments;
    }

    Sample toSample(long sequence) {
        return new Sample(sequence, inlineQos, payload);
    }

    /** The first missing fragments, in at most {@code limit} sets. */
    List<NumberSet> missing(int limit) {
        List<NumberSet> sets = new ArrayList<>();
        int from = arrived.nextClearBit(0);
        while (from < fragments && sets.size() < limit) {
            int span = Math.min(NumberSet.SPAN, fragments - from);
            BitSet bits = arrived.get(from, from + span);
            bits.flip(0, span);
            sets.add(new NumberSet(from + 1L, bits));
            from = arrived.nextClearBit(from + span);
        }
        return sets;
    }
}
