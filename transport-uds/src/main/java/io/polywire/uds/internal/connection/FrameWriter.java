package io.polywire.uds.internal.connection;

import io.polywire.spi.Payload;
import io.polywire.uds.internal.frame.Frame;
import io.polywire.uds.internal.frame.FrameEncoder;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Executor;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Sends a connection's frames, and never makes its caller wait. A frame normally leaves at once, in one system call on
 * the caller's thread. What the pipe has no room for, and a burst of topic messages, a background flusher sends.
 */
public final class FrameWriter {
    private static final int FIRST_CAPACITY = 2048;
    /** Channels copy through a native buffer of the size offered, which each thread then keeps. */
    private static final int LARGEST_WRITE = 256 << 10;
    /** What a queued frame costs beyond its user data. */
    private static final int FRAME_OVERHEAD = 128;

    /** About how many bytes a nanosecond go into a new large array. */
    private static final int COPIED_PER_NANO = 2;

    private static final long LINGER_NANOS = 50_000;
    private static final long LONGEST_LINGER_NANOS = 800_000;
    private static final int QUIET_LINGERS = 2;

    /** A frame on its way out. */
    public static final class Ticket {
        private final Frame frame;
        /** A copy of a lent payload, made because the frame had to be queued. */
        private byte @Nullable [] kept;

        /** The offset of its end in the stream; -1 while it is queued. Guarded by the writer. */
        private long end = -1;

        public Ticket(Frame frame) {
            this.frame = frame;
        }
    }

    private final Pipe pipe;
    private final Executor pool;
    private final int bufferSize;
    private final Runnable onBroken;

    // Guarded by this. Bytes leave in the order: staged, tail, queued.
    private final FrameEncoder encoder = new FrameEncoder();
    private ByteBuffer staged = ByteBuffer.allocate(FIRST_CAPACITY);
    private @Nullable ByteBuffer tail;
    private final Set<Ticket> queued = new LinkedHashSet<>();
    private long written;
    private boolean congested;
    private boolean flusherRuns;
    private boolean gathered;
    private final Burst burst;
    private volatile long queuedBytes;
    private volatile long relievedAt = System.nanoTime();
    private volatile boolean broken;

    /** The callback runs under this writer's lock when a write fails. */
    FrameWriter(Pipe pipe, Wiring wiring, Runnable onBroken) {
        this.pipe = pipe;
        this.pool = wiring.scheduler();
        this.bufferSize = wiring.bufferSize();
        this.burst = new Burst(wiring.burstGapNanos());
        this.onBroken = onBroken;
    }

    public void send(Frame frame) {
        send(new Ticket(frame));
    }

    public synchronized void send(Ticket ticket) {
        if (broken) {
            return;
        }
        if (congested) {
            queue(ticket);
            return;
        }
        stage(ticket);
        if (tail != null && isLent(ticket)) {
            writeLentTail(tail);
        }
        flush();
    }

    private static boolean isLent(Ticket ticket) {
        Payload data = FrameEncoder.data(ticket.frame);
        return data != null && data.isLent();
    }

    /** Spins for the peer for no longer than a copy would take, and then copies what is left. */
    @SuppressWarnings("ByteBufferBackingArray") // The tail is a whole array.
    private synchronized void writeLentTail(ByteBuffer rest) {
        try {
            long deadline = System.nanoTime() + rest.capacity() / COPIED_PER_NANO;
            while (!writeAll()) {
                if (!pipe.spinForRoom(deadline - System.nanoTime())) {
                    tail = ByteBuffer.wrap(Arrays.copyOfRange(rest.array(), rest.position(), rest.capacity()));
                    return;
                }
            }
        } catch (IOException e) {
            fail();
        }
    }

    /** Like {@link #send}, but a message that is part of a burst may wait some tens of microseconds for company. */
    public synchronized void sendMessage(int channel, long sequence, Payload payload) {
        if (broken || congested) {
            send(new Frame.Message(channel, sequence, payload));
            return;
        }
        boolean inBurst = burst.includesNext();
        reserve(FrameEncoder.FIXED_BOUND);
        stagePayload(encoder.writeMessageHead(channel, sequence, payload, staged));
        if (!inBurst || tail != null || staged.position() >= bufferSize / 2) {
            flush();
            burst.resume();
        } else {
            gathered = true;
            startFlusher();
        }
    }

    /** Takes a frame back if none of it has been staged, and returns whether it did. */
    public synchronized boolean withdraw(Ticket ticket) {
        boolean removed = ticket.end < 0 && queued.remove(ticket);
        if (removed) {
            queuedBytes -= cost(ticket);
        }
        return removed;
    }

    /** Returns whether the peer may have the whole frame. */
    public synchronized boolean wasWritten(Ticket ticket) {
        return ticket.end >= 0 && ticket.end <= written - pipe.unread();
    }

    public long queuedBytes() {
        return queuedBytes;
    }

    /** Returns when the peer last made room in a full pipe, which shows that it is alive. */
    long relievedAt() {
        return relievedAt;
    }

    public boolean isBroken() {
        return broken;
    }

    public synchronized boolean isDrained() {
        return broken || (staged.position() == 0 && tail == null && queued.isEmpty());
    }

    /** Drops what is unsent, and sends nothing more. */
    synchronized void close() {
        broken = true;
        queued.clear();
        queuedBytes = 0;
        tail = null;
    }

    private synchronized void queue(Ticket ticket) {
        if (isLent(ticket)) {
            ticket.kept = Objects.requireNonNull(FrameEncoder.data(ticket.frame))
                    .bytes()
                    .clone();
        }
        queued.add(ticket);
        queuedBytes += cost(ticket);
    }

    private static long cost(Ticket ticket) {
        Payload data = FrameEncoder.data(ticket.frame);
        return FRAME_OVERHEAD + (data == null ? 0L : data.size());
    }

    private void stage(Ticket ticket) {
        reserve(FrameEncoder.headBound(ticket.frame));
        byte[] payload = encoder.writeHead(ticket.frame, staged);
        ticket.end = written + staged.position() + payload.length;
        stagePayload(ticket.kept != null ? ticket.kept : payload);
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

    /** Writes until nothing is left or the pipe is full. */
    private void flush() {
        if (broken) {
            return;
        }
        try {
            long before = written;
            boolean wasCongested = congested;
            congested = !writeAll();
            if (wasCongested && written > before) {
                relievedAt = System.nanoTime();
            }
            if (congested) {
                startFlusher();
            }
        } catch (IOException e) {
            fail();
        }
    }

    private synchronized boolean writeAll() throws IOException {
        while (writeStaged() && writeTail()) {
            if (queued.isEmpty()) {
                return true;
            }
            for (Iterator<Ticket> each = queued.iterator();
                    each.hasNext() && tail == null && staged.position() < bufferSize / 2; ) {
                Ticket next = each.next();
                each.remove();
                queuedBytes -= cost(next);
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

    private synchronized void fail() {
        if (!broken) {
            close();
            onBroken.run();
        }
    }

    private void startFlusher() {
        if (!flusherRuns) {
            flusherRuns = true;
            pool.execute(this::runFlusher);
        }
    }

    private void runFlusher() {
        int quiet = 0;
        long linger = LINGER_NANOS;
        long writtenBefore = Long.MAX_VALUE;
        while (true) {
            boolean full;
            synchronized (this) {
                quiet = gathered || congested ? 0 : quiet + 1;
                gathered = false;
                // A burst that fills buffers by itself needs this thread only for its last few messages.
                linger = written > writtenBefore ? Math.min(2 * linger, LONGEST_LINGER_NANOS) : LINGER_NANOS;
                burst.doubt();
                flush();
                writtenBefore = written;
                full = congested;
                if (broken || (!full && quiet >= QUIET_LINGERS)) {
                    flusherRuns = false;
                    return;
                }
            }
            pause(full, linger);
        }
    }

    private void pause(boolean untilWritable, long linger) {
        if (!untilWritable) {
            LockSupport.parkNanos(this, linger);
            return;
        }
        try {
            pipe.awaitWritable(Long.MAX_VALUE);
        } catch (IOException e) {
            fail();
        }
    }
}
