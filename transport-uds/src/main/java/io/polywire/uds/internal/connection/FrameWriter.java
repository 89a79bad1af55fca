package io.polywire.uds.internal.connection;

import io.polywire.spi.Payload;
import io.polywire.uds.internal.frame.BareMessages;
import io.polywire.uds.internal.frame.Frame;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Sends a connection's frames, and never makes its caller wait. A frame normally leaves at once, in one system call on
 * the caller's thread. What the pipe has no room for, and the end of a burst of topic messages, a background flusher sends.
 */
public final class FrameWriter {
    private static final long LINGER_NANOS = 50_000;
    private static final long LONGEST_LINGER_NANOS = 800_000;
    /** At least two, for a gathering to be closed and then looked at once more. */
    private static final int QUIET_LINGERS = 2;
    /** A gathering pays if it holds this many such messages. */
    private static final int FEWEST_GATHERED = 8;

    private static final int LARGEST_GATHERING = 16 << 10;

    private final Pipe pipe;
    private final Executor pool;
    private final int bufferSize;
    private final Runnable onBroken;

    // Guarded by this.
    private final Unsent unsent;
    private final Burst burst;
    private final List<Gathering> gatherings = new ArrayList<>(0);
    private boolean congested;
    private boolean flusherRuns;
    private boolean heldBack;

    private volatile long relievedAt = System.nanoTime();
    private volatile boolean broken;

    /** The callback runs under this writer's lock when a write fails. */
    FrameWriter(Pipe pipe, Wiring wiring, Runnable onBroken) {
        this.pipe = pipe;
        this.pool = wiring.scheduler();
        this.bufferSize = wiring.bufferSize();
        this.unsent = new Unsent(pipe, bufferSize);
        this.burst = new Burst(wiring.burstGapNanos());
        this.onBroken = onBroken;
    }

    public void send(Frame frame) {
        send(new Ticket(frame));
    }

    public synchronized void send(Ticket ticket) {
        takeGathered();
        if (broken) {
            return;
        }
        if (congested) {
            unsent.queue(ticket);
            return;
        }
        unsent.stage(ticket);
        try {
            unsent.giveBack(ticket);
        } catch (IOException e) {
            fail();
        }
        flush();
    }

    /**
     * Like {@link #send}, but a message that is part of a burst may wait some tens of microseconds for company.
     *
     * @param before what this returned for the channel's last message, unless that has been given to {@link #finish}
     * @return where the publisher may put its next messages itself, if the burst has gone on
     */
    synchronized @Nullable Gathering sendMessage(
            @Nullable Gathering before, int channel, long sequence, Payload payload) {
        if (before != null) {
            retire(before);
        }
        boolean inBurst = burst.includesNext();
        put(channel, sequence, payload);
        if (broken || congested) {
            return null;
        }
        if (!inBurst) {
            flushUntimed();
            return null;
        }
        heldBack = true;
        startFlusher();
        int room = Math.min(bufferSize / 2, LARGEST_GATHERING);
        if (!burst.hasGoneOn() || payload.size() > room / FEWEST_GATHERED) {
            return null;
        }
        Gathering next = new Gathering(channel, payload.encoding(), before == null ? new byte[room] : before.frames);
        gatherings.add(next);
        return next;
    }

    /** Sends what is left in a gathering that its publisher has found closed. */
    synchronized void finish(Gathering gathering) {
        retire(gathering);
        if (!congested) {
            flushUntimed();
        }
    }

    private void retire(Gathering gathering) {
        gatherings.remove(gathering);
        burst.countUntimed(gathering.count);
        take(gathering);
    }

    private void takeGathered() {
        for (int i = 0; i < gatherings.size(); i++) {
            take(gatherings.get(i));
        }
    }

    private void take(Gathering gathering) {
        int from = gathering.taken;
        int to = gathering.added();
        gathering.taken = to;
        // One at a time while they have to be queued, or another channel's encoding was named last.
        while (from < to && (broken || congested || !unsent.implies(gathering.encoding))) {
            byte[] payload = BareMessages.payload(gathering.frames, from);
            put(
                    gathering.channel,
                    BareMessages.sequence(gathering.frames, from),
                    new Payload(gathering.encoding, payload));
            from += BareMessages.HEAD_SIZE + payload.length;
        }
        if (from < to) {
            unsent.stageFrames(gathering.frames, from, to);
            flushIfFull();
        }
    }

    private void put(int channel, long sequence, Payload payload) {
        if (broken) {
            return;
        }
        if (congested) {
            unsent.queue(new Ticket(new Frame.Message(channel, sequence, payload)));
            return;
        }
        unsent.stageMessage(channel, sequence, payload);
        flushIfFull();
    }

    private void flushIfFull() {
        if (unsent.isFull()) {
            flushUntimed();
        }
    }

    private void flushUntimed() {
        flush();
        burst.resume();
    }

    /** Takes a frame back if none of it has been staged, and returns whether it did. */
    public synchronized boolean withdraw(Ticket ticket) {
        return unsent.withdraw(ticket);
    }

    /** Returns whether the peer may have the whole frame. */
    public synchronized boolean wasWritten(Ticket ticket) {
        return ticket.end >= 0 && ticket.end <= unsent.written() - pipe.unread();
    }

    public long queuedBytes() {
        return unsent.queuedBytes();
    }

    /** Returns when the peer last made room in a full pipe, which shows that it is alive. */
    long relievedAt() {
        return relievedAt;
    }

    public boolean isBroken() {
        return broken;
    }

    public synchronized boolean isDrained() {
        return broken || (unsent.isEmpty() && gatherings.isEmpty());
    }

    /** Drops what is unsent, and sends nothing more. */
    synchronized void close() {
        broken = true;
        unsent.clear();
        gatherings.clear();
    }

    /** Writes until nothing is left or the pipe is full. */
    private void flush() {
        if (broken) {
            return;
        }
        try {
            long before = unsent.written();
            boolean wasCongested = congested;
            congested = !unsent.writeAll();
            if (wasCongested && unsent.written() > before) {
                relievedAt = System.nanoTime();
            }
            if (congested) {
                startFlusher();
            }
        } catch (IOException e) {
            fail();
        }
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
                quiet = heldBack || congested ? 0 : quiet + 1;
                heldBack = false;
                // A burst that fills buffers by itself needs this thread only for its last few messages.
                linger = unsent.written() > writtenBefore ? Math.min(2 * linger, LONGEST_LINGER_NANOS) : LINGER_NANOS;
                // The burst may be over, so its next message has to be timed.
                takeGathered();
                gatherings.removeIf(Gathering::isClosed);
                gatherings.forEach(Gathering::close);
                flush();
                writtenBefore = unsent.written();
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
            // A stale permit must not cut short the pause that a closed gathering counts on.
            long end = System.nanoTime() + linger;
            for (long left = linger; left > 0; left = end - System.nanoTime()) {
                LockSupport.parkNanos(this, left);
            }
            return;
        }
        try {
            pipe.awaitWritable(Long.MAX_VALUE);
        } catch (IOException e) {
            fail();
        }
    }
}
