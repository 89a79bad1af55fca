package io.polywire.broker;

import io.polywire.InterfaceException;
import io.polywire.spi.Endpoint;
import io.polywire.spi.Payload;
import io.polywire.spi.ReplySink;
import io.polywire.spi.Request;
import io.polywire.spi.Scheduler;
import io.polywire.spi.TransportContext;
import io.polywire.spi.support.Escaping;
import java.io.IOException;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A factory's life on one connection to the broker. When that ends, the node is of no more use. */
final class Node implements Connection.Listener {
    private static final Logger LOG = LoggerFactory.getLogger(Node.class);
    /** All interfaces are announced this often, in case the broker has dropped an announcement. */
    private static final long REANNOUNCE_NANOS = TimeUnit.SECONDS.toNanos(4);

    private static final Duration LEAST_CLOSE_PATIENCE = Duration.ofMillis(500);

    // These five are for any thread.
    final Connection connection;
    final Loop loop;
    final Waiter waiter;
    final Polls polls;
    final BroadcastRoom broadcastRoom = new BroadcastRoom();

    final Claims claims;
    final PlainChannels plainChannels;

    private final TransportContext context;
    private final String broker;
    private final Limits limits;
    private final Directory directory = new Directory();
    private final Sessions sessions;
    private Scheduler.@Nullable Timer timer;
    private boolean ended;
    private boolean warnedOfBadPacket;
    private boolean judgedAtLastTick = true;
    private long tickedAt = System.nanoTime();
    private long roundTripAt = tickedAt;
    private long announcedAllAt = tickedAt;

    Node(Connection connection, Broker broker, TransportContext context, Limits limits) {
        this.connection = connection;
        this.loop = new Loop(broker.loop());
        this.context = context;
        this.broker = broker.description();
        this.limits = limits;
        this.waiter = new Waiter(this.broker, limits);
        this.polls = new Polls(connection, loop);
        this.claims = new Claims(connection.self());
        this.plainChannels = new PlainChannels(connection, loop);
        this.sessions = new Sessions(connection, loop, limits, directory, () -> roundTripAt = System.nanoTime());
    }

    /** Starts to watch the open connection. Called on any thread. */
    void start() {
        loop.post(() -> {
            roundTripAt = System.nanoTime();
            timer = context.scheduler().every(limits.tick(), () -> loop.post(this::tick));
            connection.ended().thenAccept(reason -> loop.post(() -> fail(reason)));
        });
    }

    void add(LocalEnd end) {
        if (!ended) {
            directory.add(end);
            announce();
        }
    }

    void remove(LocalEnd end) {
        if (!ended) {
            directory.remove(end);
            plainChannels.remove(end);
            claims.release(end.endpoint);
            sessions.all().forEach(conversation -> conversation.withdraw(end));
        }
    }

    List<Endpoint> listed() {
        return directory.listed();
    }

    private void announce() {
        directory.takeAnnouncements().forEach(packet -> connection.sendToAll(packet.encode(connection.self())));
    }

    private void send(NodeId to, Packet packet) {
        connection.send(to, packet.encode(connection.self()), Connection.Bounce.IGNORE);
    }

    private void tick() {
        if (ended) {
            return;
        }
        long now = System.nanoTime();
        long tick = limits.tick().toNanos();
        // After a pause of this very process, what others sent meanwhile may still be unread.
        boolean judge = now - tickedAt < 2 * tick || !judgedAtLastTick;
        judgedAtLastTick = judge;
        tickedAt = now;
        if (judge && now - roundTripAt > limits.liveness().toNanos() - tick) {
            fail(broker + " has stopped answering (liveness_timeout is "
                    + limits.liveness().toMillis() + " ms)");
            return;
        }
        send(connection.self(), new Packet.Echo());
        sessions.tick(judge);
        if (now - announcedAllAt > REANNOUNCE_NANOS) {
            announcedAllAt = now;
            directory.announceAllSoon();
        }
        announce();
    }

    @Override
    public void onPacket(byte[] bytes) {
        if (ended) {
            return;
        }
        try {
            Packet.decode(bytes).ifPresent(received -> dispatch(received.from(), received.packet()));
        } catch (IOException e) {
            if (!warnedOfBadPacket) {
                warnedOfBadPacket = true;
                LOG.warn(
                        "Ignoring what is not Polywire's on its own channels of {}: {}",
                        broker,
                        Escaping.printable(String.valueOf(e.getMessage())));
            }
        }
    }

    private void dispatch(NodeId from, Packet packet) {
        if (packet instanceof Packet.Segment segment) {
            sessions.onSegment(from, segment);
        } else if (packet instanceof Packet.Echo) {
            roundTripAt = System.nanoTime();
        } else if (packet instanceof Packet.Announce announce) {
            sessions.onAnnounce(from, announce);
        } else if (packet instanceof Packet.Close close) {
            sessions.onClose(from, close);
        } else if (packet instanceof Packet.Ask ask) {
            Endpoint claim = ask.claim();
            List<Endpoint> answer = claim == null ? directory.listed() : claims.objections(from, claim);
            Packet.Answer.inParts(ask.id(), answer).forEach(part -> send(from, part));
        } else if (packet instanceof Packet.Answer answer) {
            polls.onAnswer(from, answer);
        }
    }

    @Override
    public void onLeft(NodeId node) {
        sessions.onLeft(node);
        polls.onLeft(node);
    }

    @Override
    public void onPlainMessage(String topic, @Nullable Origin origin, Payload payload) {
        if (!ended) {
            plainChannels.onMessage(topic, origin, payload);
        }
    }

    @Override
    public void onPlainCall(String service, Request request, ReplySink replies) {
        if (!ended) {
            plainChannels.onCall(service, request, replies);
        }
    }

    private void fail(String reason) {
        if (!ended) {
            context.lost(reason);
            end(new Ending(reason, Long.MAX_VALUE, true));
            connection.abort();
        }
    }

    private boolean end(Ending ending) {
        boolean first = !ended;
        ended = true;
        if (timer != null) {
            timer.cancel();
        }
        waiter.end(ending.reason());
        sessions.endAll(ending);
        return first;
    }

    /** Waits briefly for the peers to take what is queued, tells them, and disconnects. Called on a thread that may wait. */
    void close() {
        long patience = Collections.max(List.of(limits.closeGrace(), LEAST_CLOSE_PATIENCE))
                .toNanos();
        long deadline = System.nanoTime() + patience;
        try {
            for (long pause = 500_000;
                    !waiter.await(loop.call(this::isFlushed)) && deadline - System.nanoTime() > 0;
                    pause += pause / 2) {
                LockSupport.parkNanos(Math.min(pause, deadline - System.nanoTime()));
            }
            if (loop.call(() -> end(Ending.unproven("this factory has closed"))).join()) {
                connection.close(System.nanoTime() + LEAST_CLOSE_PATIENCE.toNanos());
            }
        } catch (InterfaceException e) {
            LOG.debug("Closing without a farewell: {}", e.getMessage());
        } finally {
            loop.post(() -> end(new Ending("this factory has closed", Long.MAX_VALUE, true)));
            connection.abort();
        }
    }

    /** Pings the peers that still owe an acknowledgement, and returns whether none that answers does. */
    private boolean isFlushed() {
        List<Session> behind = sessions.all().stream()
                .map(conversation -> conversation.session)
                .filter(session -> !session.isFlushed()
                        && session.silentNanos() < 3 * limits.tick().toNanos())
                .toList();
        behind.forEach(Session::ping);
        return behind.isEmpty();
    }
}
