package io.polywire.uds.internal.dial;

import io.polywire.InterfaceType;
import io.polywire.spi.Endpoint;
import io.polywire.spi.Presence;
import io.polywire.spi.PublisherPort;
import io.polywire.spi.Scheduler;
import io.polywire.spi.ServerLink;
import io.polywire.spi.support.SocketDirectory;
import io.polywire.spi.support.SocketFile;
import io.polywire.uds.internal.connection.Connections;
import io.polywire.uds.internal.connection.SocketPipe;
import io.polywire.uds.internal.connection.Wiring;
import java.io.IOException;
import java.nio.channels.SocketChannel;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A transport's outgoing connections. There is one to each peer for calls, one for goals and one for topics, so that a
 * flood of messages delays no call and no cancel.
 */
public final class Dialers {
    private record Lane(Object socket, InterfaceType type) {}

    private final Wiring wiring;
    private final Connections connections;
    private final Runnable sweep;

    // Guarded by this.
    private final Map<Lane, DialedConnection> lanes = new HashMap<>();
    private boolean closed;

    /** The callback is told when a socket turns out to be a dead process's. */
    public Dialers(Wiring wiring, Connections connections, Runnable sweep) {
        this.wiring = wiring;
        this.connections = connections;
        this.sweep = sweep;
    }

    public Dialer client(Endpoint local, Presence<ServerLink> servers) {
        return new Dialer(this, local, Audience.ofClient(servers));
    }

    public Dialer publisher(Endpoint local, PublisherPort port) {
        return new Dialer(this, local, Audience.ofPublisher(port));
    }

    Scheduler scheduler() {
        return wiring.scheduler();
    }

    void sweep() {
        sweep.run();
    }

    /** Asks for a channel on the connection to the file's socket. Returns null if that has to be tried again. */
    synchronized @Nullable DialedChannel attach(Dial dial, SocketDirectory.Entry entry, Endpoint local)
            throws IOException {
        if (closed) {
            return null;
        }
        Optional<Object> socket = SocketFile.identify(entry.path());
        Lane lane = new Lane(socket.orElse(entry.path()), local.type());
        DialedConnection shared = lanes.get(lane);
        DialedChannel channel = shared == null ? null : shared.attach(dial, entry.tag(), local);
        if (channel != null) {
            return channel;
        }
        DialedConnection fresh =
                connect(entry.path(), local.type() == InterfaceType.CLIENT, closing -> forget(lane, closing));
        fresh.start();
        // If the file was replaced meanwhile, it is not known which socket this connection leads to.
        if (socket.isPresent() && socket.equals(SocketFile.identify(entry.path()))) {
            lanes.put(lane, fresh);
        }
        return fresh.attach(dial, entry.tag(), local);
    }

    private DialedConnection connect(Path path, boolean spins, Consumer<DialedConnection> onClosed) throws IOException {
        SocketChannel socket = SocketFile.connect(path);
        return new DialedConnection(
                wiring, connections, wiring.plumbing().dialed(new SocketPipe(socket, socket)), path, spins, onClosed);
    }

    private synchronized void forget(Lane lane, DialedConnection connection) {
        lanes.remove(lane, connection);
    }

    /** Asks all these factories at once who is there. One that is dead or does not answer in time adds nothing. */
    public List<Endpoint> list(List<Path> factories, Duration timeout) {
        long deadline = System.nanoTime() + timeout.toNanos();
        Map<DialedConnection, Inquiry> asked = new LinkedHashMap<>();
        for (Path factory : factories) {
            try {
                DialedConnection connection = connect(factory, false, closing -> {});
                asked.put(connection, connection.inquire());
            } catch (IOException deadOrForbidden) {
                sweep();
            }
        }
        List<Endpoint> found = new ArrayList<>();
        asked.forEach((connection, inquiry) -> {
            found.addAll(inquiry.await(deadline));
            connection.leave("it has its answer", false);
        });
        return found;
    }

    public synchronized void close() {
        closed = true;
    }
}
