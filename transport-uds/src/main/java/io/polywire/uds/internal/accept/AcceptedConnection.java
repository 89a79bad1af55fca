package io.polywire.uds.internal.accept;

import io.polywire.spi.Exchange;
import io.polywire.spi.ExchangeHandler;
import io.polywire.spi.Payload;
import io.polywire.spi.Reply;
import io.polywire.spi.ReplySink;
import io.polywire.spi.Request;
import io.polywire.spi.Signal;
import io.polywire.spi.SubscriberPort;
import io.polywire.spi.support.PeerClock;
import io.polywire.uds.internal.connection.ChannelLink;
import io.polywire.uds.internal.connection.Connection;
import io.polywire.uds.internal.connection.Connections;
import io.polywire.uds.internal.connection.OpenExchanges;
import io.polywire.uds.internal.connection.Pipe;
import io.polywire.uds.internal.connection.Wiring;
import io.polywire.uds.internal.frame.Frame;
import io.polywire.uds.internal.frame.MalformedFrameException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The listening end of a connection. It has a reader of its own, on which quick handlers and callbacks run. */
final class AcceptedConnection extends Connection {
    private static final int MAX_CHANNELS = 16_384;
    /** While this much waits for a peer that does not read, its requests are not read either. */
    private static final long MAX_QUEUED_BYTES = 64L << 20;

    private static final long PAUSE_NANOS = TimeUnit.MILLISECONDS.toNanos(1);
    private static final int USUAL_RUN = 256;

    private final Listeners listeners;
    private final Credentials credentials;
    private final Consumer<AcceptedConnection> onClosed;
    private final AtomicBoolean readerStarted = new AtomicBoolean();
    private final Map<Integer, AcceptedChannel> channels = new ConcurrentHashMap<>();
    private final OpenExchanges<Served> exchanges = new OpenExchanges<>();

    // Owned by the reader. Messages come in runs of one channel.
    private @Nullable AcceptedChannel recent;

    AcceptedConnection(
            Wiring wiring,
            Connections owner,
            Pipe pipe,
            Listeners listeners,
            Credentials credentials,
            Consumer<AcceptedConnection> onClosed) {
        super(wiring, owner, pipe);
        this.listeners = listeners;
        this.credentials = credentials;
        this.onClosed = onClosed;
    }

    @Override
    protected void ensureReader() {
        if (readerStarted.compareAndSet(false, true)) {
            wiring.scheduler().read(this::step);
        }
    }

    private boolean step() {
        if (writer.queuedBytes() > MAX_QUEUED_BYTES) {
            LockSupport.parkNanos(this, PAUSE_NANOS);
            return true;
        }
        return receive(Long.MAX_VALUE, isGreeted());
    }

    @Override
    protected void dispatch(Frame frame) throws MalformedFrameException {
        if (frame instanceof Frame.Message message) {
            deliver(message);
        } else if (frame instanceof Frame.Open open) {
            open(open);
        } else if (frame instanceof Frame.Notice notice) {
            boolean last = notice.signal().kind() == Signal.Kind.ABANDON;
            Served served = exchanges.get(notice.exchange());
            if (served != null && (!last || exchanges.remove(served))) {
                served.exchange.signal(notice.signal());
            }
        } else if (frame instanceof Frame.TopicControl control) {
            AcceptedChannel channel = channels.get(control.channel());
            if (channel != null && channel.listener.port != null) {
                channel.listener.port.onControl(channel.link, control.data().bytes());
            }
        } else if (frame instanceof Frame.Attach attach) {
            attach(attach);
        } else if (frame instanceof Frame.Detach detach) {
            recent = null;
            Optional.ofNullable(channels.remove(detach.channel())).ifPresent(channel -> channel.end(null));
        } else if (frame instanceof Frame.Query) {
            listeners.list().forEach(endpoint -> writer.send(new Frame.Listed(endpoint)));
            writer.send(new Frame.Listed(null));
        } else {
            throw new MalformedFrameException("a frame that only the listening side may send");
        }
    }

    private void attach(Frame.Attach attach) throws MalformedFrameException {
        if (channels.containsKey(attach.channel()) || channels.size() >= MAX_CHANNELS) {
            throw new MalformedFrameException(
                    "channel " + attach.channel() + " is in use, or more than " + MAX_CHANNELS + " are");
        }
        recent = null;
        Optional<Listener> listener = listeners.find(attach.endpoint(), attach.tag());
        if (listener.isEmpty()) {
            writer.send(new Frame.Detach(attach.channel()));
            return;
        }
        AcceptedChannel channel =
                new AcceptedChannel(this, attach.channel(), listener.get(), attach.endpoint(), credentials);
        channels.put(channel.id, channel);
        if (!channel.listener.add(channel)) {
            channel.detach();
        } else if (channel.listener.port != null) {
            channel.listener.port.found(channel.link);
        }
    }

    private void deliver(Frame.Message message) {
        if (recent == null || recent.id != message.channel()) {
            recent = channels.get(message.channel());
        }
        SubscriberPort port = recent == null ? null : recent.listener.port;
        if (recent == null || port == null) {
            return;
        }
        if (!recent.link.peer().foreign()) {
            deliverRun(message, port, recent.link);
        } else if (!port.onForeignMessage(message.payload())) {
            port.onDropped(1, "its queue is full, and a foreign publisher cannot be slowed");
        }
    }

    /** Delivers a message together with those that follow it in what has been read. */
    private void deliverRun(Frame.Message first, SubscriberPort port, ChannelLink link) {
        Payload next = decoder.nextMessage(first.channel(), first.sequence() + 1);
        if (next == null) {
            port.onMessage(link, first.sequence(), first.payload());
            return;
        }
        List<Payload> run = new ArrayList<>(USUAL_RUN);
        run.add(first.payload());
        for (; next != null; next = decoder.nextMessage(first.channel(), first.sequence() + run.size())) {
            run.add(next);
        }
        port.onMessages(link, first.sequence(), run);
    }

    private void open(Frame.Open open) throws MalformedFrameException {
        AcceptedChannel channel = channels.get(open.channel());
        ExchangeHandler handler = channel == null ? null : channel.listener.handler;
        if (channel == null || handler == null) {
            writer.send(new Frame.Answer(open.exchange(), Reply.notDelivered("no such server is behind this socket")));
            return;
        }
        if (exchanges.get(open.exchange()) != null) {
            throw new MalformedFrameException("exchange " + open.exchange() + " is open already");
        }
        Served served = new Served(open.exchange());
        exchanges.add(served);
        Request request = new Request(open.payload(), deadline(open), open.metadata(), open.goalId(), false);
        served.exchange = handler.open(request, channel.caller, served);
    }

    private long deadline(Frame.Open open) {
        if (open.remainingNanos() == 0) {
            return Request.NO_DEADLINE;
        }
        return open.stamp() == 0
                ? PeerClock.fromNow(open.remainingNanos())
                : peerClock.deadline(open.stamp(), open.remainingNanos());
    }

    void forget(AcceptedChannel channel) {
        channels.remove(channel.id, channel);
    }

    @Override
    protected boolean canLeaveCleanly() {
        return channels.isEmpty() && exchanges.isEmpty();
    }

    @Override
    protected void tearDown(String reason, boolean clean) {
        onClosed.accept(this);
        exchanges.drain(served -> served.exchange.signal(Signal.ABANDON));
        channels.values().forEach(channel -> channel.end(reason));
        channels.clear();
    }

    @Override
    public String toString() {
        return "the connection from " + credentials;
    }

    private final class Served implements ReplySink, OpenExchanges.Numbered {
        private final long id;
        /** Owned by the reader. */
        Exchange exchange = Exchange.ENDED;

        Served(long id) {
            this.id = id;
        }

        @Override
        public long id() {
            return id;
        }

        @Override
        public boolean borrows() {
            return true;
        }

        @Override
        public boolean isCongested() {
            return writer.queuedBytes() > MAX_QUEUED_BYTES / 4;
        }

        /** It is forgotten only after its end is queued, so that a clean goodbye cannot overtake that. */
        @Override
        public void accept(Reply reply) {
            writer.send(new Frame.Answer(id, reply));
            if (reply.kind().isEnd()) {
                exchanges.remove(this);
            }
        }
    }
}
