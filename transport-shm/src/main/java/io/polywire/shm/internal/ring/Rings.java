package io.polywire.shm.internal.ring;

import io.polywire.shm.internal.segment.Mapping;
import java.io.IOException;

/** One side's view of a connection's segment. The first half carries what the dialing side writes. */
public final class Rings {
    public static final int SMALLEST = 4 << 10;
    public static final int LARGEST = 64 << 20;

    final Mapping mapping;
    final RingReader in;
    final RingWriter out;

    Rings(Mapping mapping, boolean dialed) throws IOException {
        int half = mapping.bytes().capacity() / 2;
        if (Integer.bitCount(half - Ring.CONTROL_SIZE) != 1) {
            mapping.release();
            throw new IOException("the segment's rings are not a power of two in size");
        }
        this.mapping = mapping;
        out = new RingWriter(mapping.bytes().slice(dialed ? 0 : half, half));
        in = new RingReader(mapping.bytes().slice(dialed ? half : 0, half));
    }

    /** Returns the size of a segment whose rings each hold this much. */
    public static int segmentSize(int ringSize) {
        return 2 * (Ring.CONTROL_SIZE + ringSize);
    }
}
