package io.polywire.shm.internal.ring;

import io.polywire.shm.internal.segment.SegmentFolder;
import io.polywire.spi.support.Spinner;
import io.polywire.uds.internal.connection.Pipe;
import io.polywire.uds.internal.connection.SocketPipe;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.Selector;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** A pipe through two rings. It takes no bytes until its handshake, which the reading drives, is over. */
public final class RingPipe implements Pipe {
    private final Doorbell bell;
    private final Handshake handshake;
    private final SegmentFolder folder;
    private final CountDownLatch settled = new CountDownLatch(1);

    // Written under this. The rings are let go at the close, so that their mapping can be collected.
    private volatile @Nullable Rings rings;
    private volatile boolean closed;
    private volatile long takenAtEnd = Long.MAX_VALUE;

    // Owned by the thread that writes.
    private final Spinner forRoom;
    private long written;

    /** The reader's position when the ring was last found full; -1 before that. */
    private volatile long fullAt = -1;

    /** The spinner is for the writing side. */
    public RingPipe(SocketPipe socket, Handshake handshake, Spinner forRoom, SegmentFolder folder) {
        this.bell = new Doorbell(socket);
        this.handshake = handshake;
        this.forRoom = forRoom;
        this.folder = folder;
    }

    @Override
    public int read(ByteBuffer into) throws IOException {
        Rings open = rings;
        if (open == null) {
            shakeHands();
            return 0;
        }
        // What the peer wrote before it went still counts, so its end is looked at first.
        boolean ended = bell.hasEnded();
        int count = open.in.read(into);
        if (count == 0) {
            return ended ? -1 : 0;
        }
        if (open.in.owesBell(Ring.WRITER_SLEEPS)) {
            bell.ring();
        }
        return count;
    }

    private void shakeHands() throws IOException {
        if (closed) {
            throw new ClosedChannelException();
        }
        Rings agreed = handshake.advance();
        if (agreed == null) {
            return;
        }
        synchronized (this) {
            if (closed) {
                agreed.release();
            } else {
                rings = agreed;
            }
        }
        settled.countDown();
    }

    /** A message that is larger than the ring goes on for as long as a brief spin sees the reader keep up. */
    @Override
    public void write(ByteBuffer from) throws IOException {
        Rings open = rings;
        if (closed || bell.hasEnded()) {
            throw new ClosedChannelException();
        }
        while (open != null && from.hasRemaining()) {
            int count = open.write(from);
            written += count;
            if (count == 0 && !spinBriefly(open.out)) {
                return;
            }
            if (count > 0 && open.out.owesBell(Ring.READER_SLEEPS)) {
                bell.ring();
            }
        }
    }

    @Override
    public boolean spinForRoom(long nanos) throws IOException {
        Rings open = rings;
        return open != null && forRoom.spinFor(nanos, () -> open.out.hasMovedFrom(fullAt));
    }

    private boolean spinBriefly(RingWriter out) throws IOException {
        long seen = out.freed();
        fullAt = seen;
        return forRoom.spin(() -> out.hasMovedFrom(seen));
    }

    @Override
    public void awaitReadable(long nanos) throws IOException {
        Rings open = rings;
        if (open == null) {
            bell.awaitAsReader(nanos);
            return;
        }
        if (open.in.hasData()) {
            return;
        }
        // Old bells are taken before a sleep and not after it, when a message is waiting.
        bell.clear(true);
        if (nanos == 0 || bell.hasEnded()) {
            return;
        }
        bell.readerSleeps = true;
        open.in.flag(Ring.READER_SLEEPS, true);
        try {
            if (!open.in.hasData()) {
                bell.awaitAsReader(nanos);
            }
        } finally {
            open.in.flag(Ring.READER_SLEEPS, false);
            bell.readerSleeps = false;
        }
    }

    @Override
    public void awaitWritable(long nanos) throws IOException {
        Rings open = rings;
        if (open == null) {
            awaitHandshake(nanos);
            return;
        }
        if (open.out.hasMovedFrom(fullAt)) {
            return;
        }
        Selector selector = bell.selectorForWriter();
        bell.clear(false);
        bell.writerSleeps = true;
        open.out.flag(Ring.WRITER_SLEEPS, true);
        try {
            if (!open.out.hasMovedFrom(fullAt)) {
                SocketPipe.await(selector, nanos);
            }
        } finally {
            open.out.flag(Ring.WRITER_SLEEPS, false);
            bell.writerSleeps = false;
        }
    }

    private void awaitHandshake(long nanos) throws IOException {
        try {
            settled.await(nanos, TimeUnit.NANOSECONDS);
        } catch (InterruptedException e) {
            throw new IOException("interrupted", e);
        }
    }

    @Override
    public void wake() {
        bell.wakeReader();
    }

    /** A reader counts bytes before it acts on them, so a peer that has gone never acted on the rest. */
    @Override
    public long unread() {
        long taken = takenAtEnd;
        return taken >= 0 && taken < written ? written - taken : 0;
    }

    @Override
    public void close() {
        Rings open;
        synchronized (this) {
            closed = true;
            open = rings;
            rings = null;
        }
        if (open != null && bell.hasEnded()) {
            takenAtEnd = open.out.taken();
        }
        bell.close();
        handshake.close();
        settled.countDown();
        folder.sweepSoon();
        if (open != null) {
            open.release();
        }
    }
}
