package io.polywire.uds.internal.connection;

import io.polywire.spi.Payload;
import io.polywire.uds.internal.frame.FrameEncoder;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a connection has yet to write, in this order: bytes staged in a buffer, the tail of a payload that is too large for
 * that, and queued frames. Guarded by its writer.
 */
final class Unsent {
    private static final int FIRST_CAPACITY = 2048;
    /** Channels copy through a native buffer of the size offered, which each thread then keeps. */
    private static final int LARGEST_WRITE = 256 << 10;
    /** About how many bytes a nanosecond go into a new large array. */
    private static final int COPIED_PER_NANO = 2;

    private final Pipe pipe;
    private final int bufferSize;
    private final FrameEncoder encoder = new FrameEncoder();
    private final Set<Ticket> queued = new LinkedHashSet<>();
    private ByteBuffer staged = ByteBuffer.allocate(FIRST_CAPACITY);
    private @Nullable ByteBuffer tail;
    private long written;
    private volatile long queuedBytes;

    Unsent(Pipe pipe, int bufferSize) {
        this.pipe = pipe;
        this.bufferSize = bufferSize;
    }

    long written() {
        return written;
    }

    /** Any thread may ask. */
    long queuedBytes() {
        return queuedBytes;
    }

    boolean isEmpty() {
        return staged.position() == 0 && tail == null && queued.isEmpty();
    }

    /** Returns whether it has to be written before more is staged. */
    boolean isFull() {
        return tail != null || staged.position() >= bufferSize / 2;
    }

    void clear() {
        queued.clear();
        queuedBytes = 0;
        tail = null;
    }

    void queue(Ticket ticket) {
        ticket.keepIfLent();
        queued.add(ticket);
        count(ticket.cost());
    }

    /** Takes a frame back if it is still queued, and returns whether it was. */
    boolean withdraw(Ticket ticket) {
        boolean removed = ticket.end < 0 && queued.remove(ticket);
        if (removed) {
            count(-ticket.cost());
        }
        return removed;
    }

    @SuppressWarnings("NonAtomicVolatileUpdate") // It is written under the writer's lock.
    private void count(long change) {
        queuedBytes += change;
    }

    void stage(Ticket ticket) {
        reserve(FrameEncoder.headBound(ticket.frame));
        byte[] payload = encoder.writeHead(ticket.frame, staged);
        ticket.end = written + staged.position() + payload.length;
        stagePayload(ticket.kept != null ? ticket.kept : payload);
    }

    void stageMessage(int channel, long sequence, Payload payload) {
        reserve(FrameEncoder.FIXED_BOUND);
        stagePayload(encoder.writeMessageHead(channel, sequence, payload, staged));
    }

    /** Returns whether a message that is staged next may leave this encoding out. */
    boolean implies(String encoding) {
        return encoder.implies(encoding);
    }

    void stageFrames(byte[] frames, int from, int to) {
        reserve(to - from);
        staged.put(frames, from, to - from);
    }

    private void stagePayload(byte[] payload) {
        if (payload.length <= bufferSize - staged.position()) {
            reserve(payload.length);
            staged.put(payload);
        } else {
            tail = ByteBuffer.wrap(payload);
        }
    }

    private void reserve(int bytes) {
        if (staged.remaining() < bytes) {
            staged = ByteBuffer.allocate(
                            Math.max(staged.position() + bytes, Math.min(4 * staged.capacity(), bufferSize)))
                    .put(staged.flip());
        }
    }

    /**
     * Lets go of the array of the frame just staged, if that is lent. It spins for the peer for no longer than a copy
     * would take, and then copies what is left.
     */
    @SuppressWarnings("ByteBufferBackingArray") // The tail is a whole array.
    void giveBack(Ticket ticket) throws IOException {
        ByteBuffer rest = tail;
        if (rest == null || !ticket.isLent()) {
            return;
        }
        long deadline = System.nanoTime() + rest.capacity() / COPIED_PER_NANO;
        while (!writeAll()) {
            if (!pipe.spinForRoom(deadline - System.nanoTime())) {
                tail = ByteBuffer.wrap(Arrays.copyOfRange(rest.array(), rest.position(), rest.capacity()));
                return;
            }
        }
    }

    /** Writes until the pipe is full, and returns whether nothing is left. */
    boolean writeAll() throws IOException {
        while (writeStaged() && writeTail()) {
            if (queued.isEmpty()) {
                return true;
            }
            for (Iterator<Ticket> each = queued.iterator(); each.hasNext() && !isFull(); ) {
                Ticket next = each.next();
                each.remove();
                count(-next.cost());
                stage(next);
            }
        }
        return false;
    }

    private boolean writeStaged() throws IOException {
        if (staged.position() == 0) {
            return true;
        }
        try {
            return write(staged.flip());
        } finally {
            if (staged.hasRemaining()) {
                staged.compact();
            } else {
                staged.clear();
            }
        }
    }

    private boolean writeTail() throws IOException {
        ByteBuffer rest = tail;
        while (rest != null && rest.position() < rest.capacity()) {
            if (!write(rest.limit(Math.min(rest.capacity(), rest.position() + LARGEST_WRITE)))) {
                return false;
            }
        }
        tail = null;
        return true;
    }

    private boolean write(ByteBuffer bytes) throws IOException {
        int before = bytes.position();
        try {
            pipe.write(bytes);
        } finally {
            written += bytes.position() - before;
        }
        return !bytes.hasRemaining();
    }
}
