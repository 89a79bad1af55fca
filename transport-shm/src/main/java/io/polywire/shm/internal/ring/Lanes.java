package io.polywire.shm.internal.ring;

import io.polywire.InterfaceException;
import io.polywire.shm.internal.segment.Mapping;
import io.polywire.shm.internal.segment.Segment;
import io.polywire.shm.internal.segment.SegmentFolder;
import io.polywire.uds.internal.frame.MalformedFrameException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One connection's lanes: a wide buffer beside each ring, for large messages and bursts. In a small ring the two processors keep
 * taking cache lines from each other, and the writer stands still while the reader allocates. A direction gets its lane
 * only once it has carried enough to pay for one, and does without if either side cannot have it.
 */
final class Lanes {
    private static final Logger LOG = LoggerFactory.getLogger(Lanes.class);

    static final int SIZE = 4 << 20;
    /** Shorter writes go through the ring. */
    static final int SHORTEST_WRITE = 16 << 10;
    /** A lane is made after this many bytes in long writes. */
    static final long PAYS_AFTER = 4L * SIZE;
    /** A lane is a luxury, so it leaves this much of the file system to new connections. */
    private static final long SPARED = 8L * SIZE;

    private enum Stage {
        COUNTING,
        MAKING,
        OFFERED,
        ANSWERED
    }

    private final SegmentFolder folder;

    // Owned by the thread that writes.
    private Stage stage = Stage.COUNTING;
    private long carried;
    private @Nullable ByteBuffer accepted;

    // Guarded by this.
    private final List<Mapping> mappings = new ArrayList<>(0);
    private @Nullable Segment made;
    private @Nullable ByteBuffer madeBytes;
    private boolean closed;

    Lanes(SegmentFolder folder) {
        this.folder = folder;
    }

    /** Does a long write: through the lane if there is one, and otherwise through the ring, while it sees to a lane. */
    int write(RingWriter out, ByteBuffer from) throws MalformedFrameException {
        if (stage == Stage.MAKING || stage == Stage.OFFERED) {
            negotiate(out);
        }
        if (accepted != null) {
            return out.write(from, accepted);
        }
        int count = out.write(from);
        carried += count;
        if (stage == Stage.COUNTING && carried >= PAYS_AFTER && out.capacity < SIZE) {
            stage = Stage.MAKING;
            folder.inBackground(this::make);
        }
        return count;
    }

    private void make() {
        Segment segment = null;
        try {
            folder.requireRoom(SIZE + SPARED);
            segment = folder.create(SIZE);
            if (keep(segment, segment.map())) {
                return;
            }
        } catch (IOException | InterfaceException e) {
            LOG.debug("Large messages stay in the ring", e);
        }
        if (segment != null) {
            segment.close();
        }
    }

    private synchronized boolean keep(Segment segment, Mapping mapping) {
        if (keep(mapping)) {
            made = segment;
            madeBytes = mapping.bytes();
        }
        return !closed;
    }

    private synchronized boolean keep(Mapping mapping) {
        if (closed) {
            mapping.release();
        } else {
            mappings.add(mapping);
        }
        return !closed;
    }

    private synchronized void negotiate(RingWriter out) throws MalformedFrameException {
        if (made == null) {
            return;
        }
        if (stage == Stage.MAKING) {
            stage = out.offerLane(made.name()) ? Stage.OFFERED : stage;
        } else if (out.laneAnswer() != 0) {
            stage = Stage.ANSWERED;
            accepted = out.laneAnswer() == Ring.ACCEPTED ? madeBytes : null;
            made.close();
            made = null;
        }
    }

    /** Maps the lane that the peer offers, and takes its name away. */
    Optional<ByteBuffer> accept(String name) {
        try {
            Path path = folder.resolve(name);
            Mapping mapping = SegmentFolder.map(path, SIZE, SIZE);
            SegmentFolder.delete(path);
            return keep(mapping) ? Optional.of(mapping.bytes()) : Optional.empty();
        } catch (IOException e) {
            LOG.debug("The peer's large messages stay in the ring", e);
            return Optional.empty();
        }
    }

    synchronized void close() {
        closed = true;
        if (made != null) {
            made.close();
            made = null;
        }
        mappings.forEach(Mapping::release);
        mappings.clear();
    }
}
