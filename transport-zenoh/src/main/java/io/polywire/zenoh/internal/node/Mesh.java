package io.polywire.zenoh.internal.node;

import io.polywire.spi.Scheduler;
import io.polywire.zenoh.internal.link.Connection;
import io.polywire.zenoh.internal.link.Handshake;
import io.polywire.zenoh.internal.link.Link;
import io.polywire.zenoh.internal.link.Locator;
import io.polywire.zenoh.internal.link.Pipe;
import io.polywire.zenoh.internal.link.Terms;
import io.polywire.zenoh.internal.session.ZenohId;
import io.polywire.zenoh.internal.wire.Identity;
import io.polywire.zenoh.internal.wire.Role;
import io.polywire.zenoh.internal.wire.TransportMessage.Init;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A session's links, at most one to each node: turns connections into them, and closes them. Thread-safe. */
final class Mesh {
    /** A connection beyond this many in their handshakes pushes out the oldest, so silent ones cannot lock others out. */
    static final int MAX_HANDSHAKES = 64;

    private static final Logger LOG = LoggerFactory.getLogger(Mesh.class);
    private static final long CLOSE_NANOS = TimeUnit.SECONDS.toNanos(1);

    /** Makes a neighbour part of the session. */
    interface Host {
        Pipe.Receiver attach(Face face, Consumer<String> onClosed);

        void lastLinkLost(String reason);
    }

    private record Linked(Link link, Face face) {}

    private final Identity self;
    private final NodeConfig config;
    private final Scheduler scheduler;
    private final Host host;
    private final Admission admission;

    // Guarded by this.
    private final Map<ZenohId, Linked> links = new HashMap<>();
    private final Set<Connection> dialling = new LinkedHashSet<>();
    private final Set<Connection> accepting = new LinkedHashSet<>();
    private boolean closed;

    Mesh(Identity self, NodeConfig config, Scheduler scheduler, Host host) {
        this.self = self;
        this.config = config;
        this.scheduler = scheduler;
        this.host = host;
        this.admission = new Admission(self.id());
    }

    /** Whether there is nothing to gain from dialling the node. */
    synchronized boolean reaches(ZenohId id) {
        return id.equals(self.id()) || links.containsKey(id);
    }

    synchronized boolean hasLinks() {
        return !links.isEmpty();
    }

    /** Connects, and returns who is there. The link to that node is then open, or is being opened from its side. */
    ZenohId dial(Locator locator, long deadline) throws IOException {
        Connection connection = Connection.dial(locator, deadline, this::trackDial);
        boolean adopted = false;
        try {
            var handshake = new Handshake(connection, self, config.lease(), deadline);
            Init answer = handshake.greet();
            ZenohId id = answer.sender().id();
            if (admission.admitOutgoing(id, reaches(id))) {
                try {
                    adopted = adopt(connection, handshake.open(answer), true);
                } catch (IOException refused) {
                    if (!awaitLink(id, Math.min(deadline - System.nanoTime(), CLOSE_NANOS / 10))) {
                        throw refused;
                    }
                } finally {
                    releaseUnless(adopted, id, true);
                }
            }
            return id;
        } finally {
            settle(connection, adopted);
        }
    }

    private synchronized void trackDial(Connection attempt) {
        dialling.removeIf(connection -> !connection.isOpen());
        dialling.add(attempt);
        if (closed) {
            attempt.close();
        }
    }

    /** Takes a connection that came in. Its handshake runs on another thread. */
    synchronized void accept(Connection connection) {
        if (closed) {
            connection.close();
            return;
        }
        if (accepting.size() >= MAX_HANDSHAKES) {
            settle(accepting.iterator().next(), false);
        }
        accepting.add(connection);
        scheduler.execute(() -> answer(connection));
    }

    private void answer(Connection connection) {
        long deadline = System.nanoTime() + config.connectTimeout().toNanos();
        boolean adopted = false;
        try {
            var handshake = new Handshake(connection, self, config.lease(), deadline);
            Init greeting = handshake.awaitGreeting();
            ZenohId id = greeting.sender().id();
            boolean admitted = admission.admitIncoming(id);
            try {
                adopted = adopt(connection, handshake.answer(greeting, admitted), false);
            } finally {
                releaseUnless(adopted || !admitted, id, false);
            }
        } catch (IOException e) {
            LOG.debug("No Zenoh link from {}: {}", connection, Link.describe(e));
        } finally {
            settle(connection, adopted);
        }
    }

    private void releaseUnless(boolean kept, ZenohId id, boolean outgoing) {
        if (!kept) {
            admission.release(id, outgoing);
        }
    }

    private synchronized void settle(Connection connection, boolean adopted) {
        dialling.remove(connection);
        accepting.remove(connection);
        if (!adopted) {
            connection.close();
        }
    }

    /** Starts the link, once the session has heard of the end of any earlier one to that node. */
    private synchronized boolean adopt(Connection connection, Terms terms, boolean outgoing) throws IOException {
        ZenohId id = terms.remote().id();
        for (Linked old = links.get(id); old != null; old = links.get(id)) {
            old.link().abort("it has connected anew");
            pause(CLOSE_NANOS);
        }
        if (closed) {
            return false;
        }
        settle(connection, true);
        var link = new Link(connection, terms, config.limits(), config.spinners());
        boolean routes = self.role() == Role.CLIENT || terms.remote().role() == Role.ROUTER;
        var face = new Face(
                terms.remote(),
                connection.toString(),
                routes,
                link,
                terms.sizes().requestMask());
        links.put(id, new Linked(link, face));
        link.start(scheduler, host.attach(face, reason -> ended(id, outgoing, reason)));
        LOG.debug("Linked to the Zenoh {}", face);
        if (self.role() == Role.PEER && terms.remote().role() == Role.ROUTER) {
            LOG.warn(
                    "The Zenoh {} passes nothing from one of its peers to another; to reach them, set zenoh.mode to client",
                    face);
        }
        notifyAll();
        return true;
    }

    private void ended(ZenohId id, boolean outgoing, String reason) {
        boolean last;
        synchronized (this) {
            links.remove(id);
            admission.release(id, outgoing);
            last = links.isEmpty() && !closed;
            notifyAll();
        }
        LOG.debug("{}", reason);
        if (last) {
            host.lastLinkLost(reason);
        }
    }

    private synchronized boolean awaitLink(ZenohId id, long nanos) throws InterruptedIOException {
        long deadline = System.nanoTime() + nanos;
        while (!reaches(id) && !closed && deadline - System.nanoTime() > 0) {
            pause(deadline - System.nanoTime());
        }
        return reaches(id);
    }

    /** Waits until the node is linked and has told what it has declared, or the deadline has passed. */
    void awaitIntroduction(ZenohId id, long deadline) throws InterruptedException, InterruptedIOException {
        Linked linked;
        synchronized (this) {
            linked = awaitLink(id, deadline - System.nanoTime()) ? links.get(id) : null;
        }
        if (linked != null) {
            linked.face().awaitIntroduction(deadline);
        }
    }

    private void pause(long nanos) throws InterruptedIOException {
        try {
            TimeUnit.NANOSECONDS.timedWait(this, nanos);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("interrupted");
        }
    }

    /** Gives the links a moment to send what they hold and to see the other side close, then closes them. */
    void close() {
        List<Link> open;
        synchronized (this) {
            closed = true;
            dialling.forEach(Connection::close);
            accepting.forEach(Connection::close);
            open = links.values().stream().map(Linked::link).toList();
            notifyAll();
        }
        open.forEach(Link::finish);
        long deadline = System.nanoTime() + CLOSE_NANOS;
        try {
            for (Link link : open) {
                link.awaitEnd(deadline);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        open.forEach(link -> link.abort("the session is closed"));
    }
}
