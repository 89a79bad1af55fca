package io.polywire.shm.internal.ring;

import io.polywire.shm.internal.segment.Mapping;
import io.polywire.shm.internal.segment.SegmentFolder;
import io.polywire.uds.internal.frame.MalformedFrameException;
import java.io.IOException;
import java.nio.ByteBuffer;

/** One side's view of a connection's segment. The first half carries what the dialing side writes. */
public final class Rings {
    public static final int SMALLEST = 4 << 10;
    public static final int LARGEST = 64 << 20;

    private final Mapping mapping;
    private final Lanes lanes;
    final RingReader in;
    final RingWriter out;

    Rings(Mapping mapping, boolean dialed, SegmentFolder folder) throws IOException {
        int half = mapping.bytes().capacity() / 2;
        if (Integer.bitCount(half - Ring.CONTROL_SIZE) != 1) {
            mapping.release();
            throw new IOException("the segment's rings are not a power of two in size");
        }
        this.mapping = mapping;
        this.lanes = new Lanes(folder);
        out = new RingWriter(mapping.bytes().slice(dialed ? 0 : half, half));
        in = new RingReader(mapping.bytes().slice(dialed ? half : 0, half), lanes::accept);
    }

    /** Moves one record's worth from a heap buffer that is not empty. Returns how many bytes that was; 0 if full. */
    int write(ByteBuffer from) throws MalformedFrameException {
        return from.remaining() < Lanes.SHORTEST_WRITE ? out.write(from) : lanes.write(out, from);
    }

    /** Lets go of the mappings. Call it once. */
    void release() {
        lanes.close();
        mapping.release();
    }

    /** Returns the size of a segment whose rings each hold this much. */
    public static int segmentSize(int ringSize) {
        return 2 * (Ring.CONTROL_SIZE + ringSize);
    }
}
