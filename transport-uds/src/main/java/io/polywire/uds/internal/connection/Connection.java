package io.polywire.uds.internal.connection;

import io.polywire.spi.CoreSettings;
import io.polywire.spi.Reply;
import io.polywire.spi.support.Escaping;
import io.polywire.spi.support.PeerClock;
import io.polywire.spi.support.Spinner;
import io.polywire.uds.internal.frame.Frame;
import io.polywire.uds.internal.frame.FrameDecoder;
import io.polywire.uds.internal.frame.MalformedFrameException;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One end of a connection. Whichever thread has its reading dispatches frames and, at the end, tears it down, so core
 * hears of one connection's events one at a time and in order.
 */
public abstract class Connection {
    private static final Logger LOG = LoggerFactory.getLogger(Connection.class);
    private static final int PINGS_PER_TIMEOUT = 5;

    /** After a write has failed, what the peer sent before is read until it has paused this long. */
    private static final long LAST_WORDS_NANOS = TimeUnit.MILLISECONDS.toNanos(50);

    /** Like a wait of 0, but it may miss the end of the stream, which can take a system call to see. */
    protected static final long GLANCE = -1;

    protected final Wiring wiring;
    protected final Pipe pipe;
    public final FrameWriter writer;
    protected final PeerClock peerClock = new PeerClock();

    private final Connections owner;
    private final Duration liveness;
    private final long openedAt = System.nanoTime();
    private final AtomicReference<@Nullable String> closeReason = new AtomicReference<>();
    private volatile boolean greeted;
    /** 0 until the peer's greeting, and for a peer that does without heartbeats. */
    private volatile long pingPauseNanos;

    // Owned by the thread that has the reading.
    protected final FrameDecoder decoder;
    private final Spinner spinner;
    private final Spinner.Attempt poll = this::poll;
    private boolean cleanGoodbye;
    private boolean tornDown;
    private volatile int reads;

    // Owned by the timer.
    private int readsSeen;
    private long heardAt = openedAt;
    private long pingedAt = openedAt;
    private boolean wasBroken;

    protected Connection(Wiring wiring, Connections owner, Pipe pipe) {
        this.wiring = wiring;
        this.owner = owner;
        this.pipe = pipe;
        this.liveness = wiring.settings().get(CoreSettings.LIVENESS_TIMEOUT);
        this.decoder = new FrameDecoder(wiring.bufferSize(), wiring.settings().get(CoreSettings.MAX_MESSAGE_SIZE));
        this.spinner = wiring.tireless() ? Spinner.tireless() : new Spinner(wiring.settings());
        // What the peer sent before it closed still counts, so a failed write only makes sure that somebody reads.
        this.writer = new FrameWriter(pipe, wiring, this::ensureReader);
    }

    /** Takes a frame other than a greeting, a ping or a goodbye. */
    protected abstract void dispatch(Frame frame) throws MalformedFrameException;

    /** Makes sure that some thread has the reading. It does not wait, and does not call core. */
    protected abstract void ensureReader();

    /** Ends the channels and exchanges. If the end was clean, no unanswered request reached a handler. */
    protected abstract void tearDown(String reason, boolean clean);

    /** Returns whether a goodbye now could promise that no unanswered request has reached a handler. */
    protected boolean canLeaveCleanly() {
        return false;
    }

    /** Runs on the timer, before the peer's silence is judged. */
    protected void onTick() {}

    /** Hears that control data may soon come in answer. */
    protected void expectControl() {}

    /** Lets a publisher's thread read what has come. */
    protected void pollControl() {}

    /** Greets the peer and starts reading. */
    public final void start() {
        writer.send(new Frame.Hello(
                (int) Math.min(Integer.MAX_VALUE, Math.max(1, liveness.toMillis())), System.nanoTime()));
        if (!owner.add(this)) {
            close("the transport closed");
        }
        owner.tickEvery(liveness.toNanos() / PINGS_PER_TIMEOUT);
        ensureReader();
    }

    public final boolean isOpen() {
        return closeReason.get() == null;
    }

    public final boolean isGreeted() {
        return greeted;
    }

    /** Closes the pipe now. The teardown follows on the reading thread. */
    public final void close(String reason) {
        if (closeReason.compareAndSet(null, reason)) {
            writer.close();
            pipe.close();
            ensureReader();
        }
    }

    /** Tells the peer why, as far as the pipe has room, and closes. */
    public final void leave(String reason, boolean clean) {
        writer.send(new Frame.Goodbye(clean, reason.substring(0, Math.min(reason.length(), Reply.MAX_MESSAGE))));
        close(reason);
    }

    /**
     * Waits up to this long for input, and dispatches it. Only the thread that has the reading calls this.
     *
     * @param nanos 0 not to wait, {@link Long#MAX_VALUE} for no limit, or {@link #GLANCE}
     * @param spin whether an answer is likely to come soon
     * @return false once the connection is torn down
     */
    protected final boolean receive(long nanos, boolean spin) {
        try {
            if (nanos > 0) {
                decoder.prepare();
            }
            if (isOpen() && !(spin && spinner.spin(poll))) {
                if (nanos != GLANCE) {
                    pipe.awaitReadable(spin && wiring.tireless() ? 0 : nanos);
                }
                poll();
            }
        } catch (MalformedFrameException e) {
            LOG.warn("Dropped {}: {}", this, Escaping.printable(String.valueOf(e.getMessage())));
            leave(String.valueOf(e.getMessage()), false);
        } catch (IOException e) {
            close("the connection broke: " + (e.getMessage() == null ? e : e.getMessage()));
        } catch (RuntimeException | OutOfMemoryError | InternalError e) {
            LOG.error("Dropped {}", this, e);
            leave("the receiver failed: " + e, false);
        }
        String reason = closeReason.get();
        if (reason != null && !tornDown) {
            tornDown = true;
            try {
                writer.close();
                tearDown(reason, cleanGoodbye);
            } finally {
                owner.remove(this);
            }
        }
        return reason == null;
    }

    /** Returns a number that changes whenever input is read. */
    protected final int reads() {
        return reads;
    }

    @SuppressWarnings("NonAtomicVolatileUpdate") // One thread at a time has the reading.
    private boolean poll() throws IOException {
        int count = pipe.read(decoder.space());
        if (count < 0) {
            close("the connection ended");
        } else if (count > 0) {
            reads++;
            for (Frame frame = decoder.next(); frame != null && isOpen(); frame = decoder.next()) {
                take(frame);
            }
        }
        return count != 0;
    }

    private void take(Frame frame) throws MalformedFrameException {
        if (frame instanceof Frame.Ping ping) {
            peerClock.observe(ping.stamp());
        } else if (frame instanceof Frame.Hello hello) {
            peerClock.observe(hello.stamp());
            pingPauseNanos =
                    TimeUnit.MILLISECONDS.toNanos(Integer.toUnsignedLong(hello.livenessMillis())) / PINGS_PER_TIMEOUT;
            greeted = true;
            if (pingPauseNanos > 0) {
                owner.tickEvery(pingPauseNanos);
            }
        } else if (frame instanceof Frame.Goodbye goodbye) {
            cleanGoodbye = goodbye.clean();
            close("the peer ended the connection: " + Escaping.printable(goodbye.reason()));
        } else {
            dispatch(frame);
        }
    }

    /**
     * Sends heartbeats, and closes the connection if the peer's have stopped.
     *
     * @param stalled whether this process itself has just been held up, so that the peer's silence proves nothing
     */
    final void tick(long now, boolean stalled) {
        onTick();
        if (stalled || reads != readsSeen) {
            readsSeen = reads;
            heardAt = now;
        }
        long pause = pingPauseNanos;
        long silence = Math.min(now - heardAt, now - writer.relievedAt());
        if (wasBroken && silence > LAST_WORDS_NANOS) {
            close("the connection broke");
        } else if (!greeted
                && !stalled
                && now - openedAt
                        > wiring.settings().get(CoreSettings.CONNECT_TIMEOUT).toNanos()) {
            leave("no greeting came within connect_timeout", false);
        } else if (pause > 0 && silence > liveness.toNanos()) {
            leave("the peer was silent for longer than liveness_timeout (" + liveness.toMillis() + " ms)", false);
        } else if (pause > 0 && now - pingedAt >= pause) {
            pingedAt = now;
            writer.send(new Frame.Ping(System.nanoTime()));
        }
        wasBroken = writer.isBroken();
    }
}
