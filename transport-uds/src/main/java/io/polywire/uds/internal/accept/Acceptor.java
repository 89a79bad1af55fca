package io.polywire.uds.internal.accept;

import io.polywire.spi.Binding;
import io.polywire.uds.internal.connection.Connections;
import io.polywire.uds.internal.connection.SocketPipe;
import io.polywire.uds.internal.connection.Wiring;
import java.io.IOException;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Accepts connections on all of a transport's sockets, with one thread, and bounds their number. */
public final class Acceptor {
    private static final Logger LOG = LoggerFactory.getLogger(Acceptor.class);
    /** After a failure such as too many open files, the socket stays ready, and would make the loop spin. */
    private static final long PAUSE_AFTER_FAILURE_NANOS = TimeUnit.MILLISECONDS.toNanos(100);

    private static final long CLOSE_PATIENCE_SECONDS = 2;

    private record Door(NativeListener socket, Listeners listeners) {}

    private final Wiring wiring;
    private final Connections connections;
    private final Queue<Runnable> errands = new ConcurrentLinkedQueue<>();
    private final CountDownLatch ended = new CountDownLatch(1);
    private volatile boolean closed;

    // Guarded by this.
    private final Set<AcceptedConnection> accepted = new LinkedHashSet<>();
    private @Nullable Selector selector;
    private boolean full;

    public Acceptor(Wiring wiring, Connections connections) {
        this.wiring = wiring;
        this.connections = connections;
    }

    /** Listens at a path for peers of these listeners, until the binding is closed. */
    public Binding listen(Path path, Listeners listeners) throws IOException {
        Selector loop = selector();
        NativeListener socket = new NativeListener(path);
        SelectionKey key = socket.selectable().register(loop, SelectionKey.OP_READ, new Door(socket, listeners));
        loop.wakeup();
        return () -> {
            // The selector must let go of the descriptor before its number can be used again.
            errands.add(() -> shut(loop, key));
            loop.wakeup();
        };
    }

    private synchronized Selector selector() throws IOException {
        if (selector == null) {
            Selector opened = Selector.open();
            selector = opened;
            wiring.scheduler().read(() -> step(opened));
        }
        return selector;
    }

    private boolean step(Selector loop) {
        try {
            loop.select();
            for (Iterator<SelectionKey> ready = loop.selectedKeys().iterator(); ready.hasNext(); ) {
                Door door = (Door) ready.next().attachment();
                ready.remove();
                NativeListener.Accepted arrival = door.socket().accept();
                if (arrival != null) {
                    admit(arrival, door.listeners());
                }
            }
        } catch (IOException | RuntimeException e) {
            LOG.warn("Cannot accept a connection: {}", e.toString());
            LockSupport.parkNanos(this, PAUSE_AFTER_FAILURE_NANOS);
        }
        for (Runnable errand = errands.poll(); errand != null; errand = errands.poll()) {
            errand.run();
        }
        if (!closed) {
            return true;
        }
        List.copyOf(loop.keys()).forEach(key -> shut(loop, key));
        SocketPipe.closeQuietly(loop);
        ended.countDown();
        return false;
    }

    private static void shut(Selector loop, SelectionKey key) {
        key.cancel();
        try {
            loop.selectNow(ready -> {});
            // That has used up any wake-up meant for the next select.
            loop.wakeup();
        } catch (IOException e) {
            LOG.debug("Cannot release a listening socket", e);
        }
        ((Door) key.attachment()).socket().close();
    }

    private void admit(NativeListener.Accepted arrival, Listeners listeners) {
        AcceptedConnection connection = new AcceptedConnection(
                wiring,
                connections,
                wiring.plumbing().accepted(arrival.pipe()),
                listeners,
                arrival.credentials(),
                this::forget);
        AcceptedConnection unwanted = makeRoom(connection);
        if (unwanted != null) {
            unwanted.leave("it has " + wiring.maxConnections() + " connections, which is its max_connections", true);
        }
        if (unwanted != connection) {
            connection.start();
        }
    }

    /** Returns the connection that has to go, if any: one that has never spoken, or else the new one. */
    private synchronized @Nullable AcceptedConnection makeRoom(AcceptedConnection arriving) {
        accepted.add(arriving);
        if (accepted.size() <= wiring.maxConnections()) {
            full = false;
            return null;
        }
        if (!full) {
            full = true;
            LOG.warn("Refusing connections: max_connections is {}", wiring.maxConnections());
        }
        AcceptedConnection unwanted =
                accepted.stream().filter(each -> !each.isGreeted()).findFirst().orElse(arriving);
        accepted.remove(unwanted);
        return unwanted;
    }

    private synchronized void forget(AcceptedConnection connection) {
        accepted.remove(connection);
    }

    /** Closes the listening sockets. */
    public void close() {
        closed = true;
        synchronized (this) {
            if (selector == null) {
                return;
            }
            selector.wakeup();
        }
        try {
            if (!ended.await(CLOSE_PATIENCE_SECONDS, TimeUnit.SECONDS)) {
                LOG.warn("The listening sockets did not close in time");
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
