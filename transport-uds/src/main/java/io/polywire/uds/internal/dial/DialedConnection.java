package io.polywire.uds.internal.dial;

import io.polywire.spi.CoreSettings;
import io.polywire.spi.Endpoint;
import io.polywire.spi.Exchange;
import io.polywire.spi.Reply;
import io.polywire.spi.ReplySink;
import io.polywire.spi.Request;
import io.polywire.uds.internal.connection.Connection;
import io.polywire.uds.internal.connection.Connections;
import io.polywire.uds.internal.connection.OpenExchanges;
import io.polywire.uds.internal.connection.Pipe;
import io.polywire.uds.internal.connection.Wiring;
import io.polywire.uds.internal.frame.Frame;
import io.polywire.uds.internal.frame.MalformedFrameException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The dialing end of a connection.
 *
 * <p>Its reading passes between threads. A blocking caller takes it and reads its own reply. A background reader has it
 * while anything else is awaited, and gives it up once blocking calls come one at a time. When nobody has it, the timer
 * looks in. A lone publisher in a hurry reads its own receipts in the same way.
 */
final class DialedConnection extends Connection {
    /** So many lone blocking calls in a row make the background reader step aside. */
    private static final int LONE_CALLS = 2;

    private static final int READS_PER_LOOK = 16;
    private static final long PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(1);

    private final Path path;
    private final boolean spins;

    /** Calls that start this close together find the server still spinning, or soon have it so. */
    private final long recentNanos;

    private final Consumer<DialedConnection> onClosed;
    private final AtomicBoolean reading = new AtomicBoolean();
    private final AtomicLong exchangeIds = new AtomicLong();
    private final OpenExchanges<DialedExchange> exchanges = new OpenExchanges<>();
    private final Map<Integer, DialedChannel> channels = new ConcurrentHashMap<>();
    private volatile int loneCalls;
    private volatile @Nullable Inquiry inquiry;

    /** Owned by the thread that has the reading. */
    private long drivenAt = System.nanoTime();

    // Written under this.
    private int channelIds;
    private volatile int unanswered;
    private long waitingSince;
    private boolean retired;
    private boolean wasUnused;

    /** An answer to a call is worth spinning for; a topic's receipts and a goal's feedback are not. */
    DialedConnection(
            Wiring wiring,
            Connections owner,
            Pipe pipe,
            Path path,
            boolean spins,
            Consumer<DialedConnection> onClosed) {
        super(wiring, owner, pipe);
        this.path = path;
        this.spins = spins;
        this.recentNanos = 3 * wiring.settings().get(CoreSettings.SPIN).toNanos();
        this.onClosed = onClosed;
    }

    /** Asks for a channel, and returns null if the connection takes no more. */
    synchronized @Nullable DialedChannel attach(Dial dial, String tag, Endpoint local) {
        if (retired || !isOpen()) {
            return null;
        }
        DialedChannel channel = new DialedChannel(this, ++channelIds, dial);
        channels.put(channel.id, channel);
        wasUnused = false;
        countAnswer(1);
        writer.send(new Frame.Attach(channel.id, tag, local));
        ensureReader();
        return channel;
    }

    @SuppressWarnings("NonAtomicVolatileUpdate") // It is written under the lock.
    synchronized void countAnswer(int change) {
        if (unanswered == 0 || change < 0) {
            waitingSince = System.nanoTime();
        }
        unanswered += change;
    }

    /** Returns until when an answer is worth waiting for, so that a frozen peer delays only the first who asks. */
    synchronized long patientUntil() {
        return waitingSince + PATIENCE_NANOS;
    }

    void detach(DialedChannel channel) {
        if (channels.remove(channel.id, channel)) {
            channel.settle();
            writer.send(new Frame.Detach(channel.id));
        }
    }

    Inquiry inquire() {
        Inquiry started = new Inquiry();
        inquiry = started;
        start();
        writer.send(new Frame.Query());
        return started;
    }

    Exchange open(int channel, Request request, ReplySink replies) {
        long id = exchangeIds.incrementAndGet();
        DialedExchange exchange = new DialedExchange(this, channel, id, request, replies);
        int lone = request.blocking() && exchanges.isEmpty() ? Math.min(loneCalls + 1, LONE_CALLS) : 0;
        if (lone != loneCalls) {
            loneCalls = lone;
        }
        exchanges.add(exchange);
        // Either the teardown finds the exchange, or this finds the connection closed.
        if (isOpen()) {
            writer.send(exchange.ticket);
        } else if (forget(exchange)) {
            exchange.end(Reply.notDelivered("the connection is closed"));
        }
        if (!request.blocking()) {
            ensureReader();
        }
        return exchange;
    }

    /** Returns whether it was still open. */
    boolean forget(DialedExchange exchange) {
        return exchanges.remove(exchange);
    }

    void wake() {
        pipe.wake();
    }

    void drive(DialedExchange exchange, long deadline) {
        if (!reading.compareAndSet(false, true)) {
            return;
        }
        try {
            long now = System.nanoTime();
            // After a pause the server is asleep, and wakes sooner on this very core than on one that is idle.
            boolean spin = wiring.tireless() || now - drivenAt < recentNanos;
            drivenAt = now;
            long left = deadline - now;
            while (left > 0 && !exchange.isOver() && !Thread.currentThread().isInterrupted()) {
                if (!receive(left, spin)) {
                    return;
                }
                spin = true;
                left = exchange.isOver() ? 0 : deadline - System.nanoTime();
            }
        } finally {
            releaseReading();
        }
    }

    @Override
    protected void ensureReader() {
        if (!reading.get() && reading.compareAndSet(false, true)) {
            wiring.scheduler().read(this::backgroundStep);
        }
    }

    /** After the teardown it keeps the reading for good. */
    private boolean backgroundStep() {
        if (loneCalls >= LONE_CALLS && !needsReader()) {
            releaseReading();
            return false;
        }
        return receive(Long.MAX_VALUE, spins && !exchanges.isEmpty());
    }

    private boolean needsReader() {
        return !exchanges.isEmpty() || unanswered > 0 || !isOpen() || writer.isBroken();
    }

    /** Whoever came to need a reader meanwhile has found the reading taken, so this side looks again. */
    private void releaseReading() {
        reading.set(false);
        if (loneCalls < LONE_CALLS || needsReader()) {
            ensureReader();
        }
    }

    @Override
    protected void expectControl() {
        wantReader();
    }

    /** With several publishers, one could be waiting for a receipt while the one that polls has stopped. */
    @Override
    protected void pollControl() {
        loneCalls = channels.size() == 1 ? Math.min(loneCalls + 1, LONE_CALLS) : 0;
        lookIn(GLANCE);
    }

    /** Reads what has come, without waiting. If that is much, the background reader takes over. */
    private void lookIn(long nanos) {
        if (!reading.compareAndSet(false, true)) {
            return;
        }
        boolean more = true;
        for (int i = 0; more && i < READS_PER_LOOK; i++) {
            int before = reads();
            more = receive(nanos, false) && reads() != before;
        }
        releaseReading();
        if (more) {
            wantReader();
        }
    }

    private void wantReader() {
        loneCalls = 0;
        ensureReader();
    }

    @Override
    protected void onTick() {
        lookIn(0);
        if (retireIfUnused()) {
            leave("it is no longer used", false);
        }
    }

    private synchronized boolean retireIfUnused() {
        boolean unused = channels.isEmpty() && exchanges.isEmpty() && inquiry == null && writer.isDrained();
        retired |= unused && wasUnused;
        wasUnused = unused;
        return retired;
    }

    @Override
    protected void dispatch(Frame frame) throws MalformedFrameException {
        if (frame instanceof Frame.Answer answer) {
            answer(answer.exchange(), answer.reply());
        } else if (frame instanceof Frame.TopicControl control) {
            channel(control.channel())
                    .ifPresent(channel -> channel.control(control.data().bytes()));
        } else if (frame instanceof Frame.Attached attached) {
            channel(attached.channel()).ifPresent(channel -> channel.attached(attached.endpoint()));
        } else if (frame instanceof Frame.Detach detach) {
            Optional.ofNullable(channels.remove(detach.channel())).ifPresent(channel -> channel.end(null));
        } else if (frame instanceof Frame.Listed listed && inquiry != null) {
            inquiry.add(listed.endpoint());
        } else {
            throw new MalformedFrameException("a frame that only the dialing side may send");
        }
    }

    private Optional<DialedChannel> channel(int id) {
        return Optional.ofNullable(channels.get(id));
    }

    private void answer(long id, Reply reply) {
        DialedExchange exchange = exchanges.get(id);
        if (exchange != null && !reply.kind().isEnd()) {
            exchange.replies.accept(reply);
        } else if (exchange != null && forget(exchange)) {
            exchange.end(reply);
        }
    }

    @Override
    protected void tearDown(String reason, boolean clean) {
        List<DialedChannel> ending;
        synchronized (this) {
            retired = true;
            ending = List.copyOf(channels.values());
            channels.clear();
        }
        onClosed.accept(this);
        // The links go first, so that what is sent again does not pick them.
        ending.forEach(channel -> channel.end(reason));
        exchanges.drain(exchange -> exchange.end(
                clean || !writer.wasWritten(exchange.ticket) ? Reply.notDelivered(reason) : Reply.lost(reason)));
        if (inquiry != null) {
            inquiry.add(null);
        }
    }

    @Override
    public String toString() {
        return "the connection to " + path;
    }
}
