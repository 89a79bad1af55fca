package io.polywire.zenoh.internal.node;

import io.polywire.spi.Scheduler;
import io.polywire.zenoh.internal.link.Link;
import io.polywire.zenoh.internal.link.Listener;
import io.polywire.zenoh.internal.link.Locator;
import java.io.IOException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Listens at one endpoint and hands its connections to the mesh. Thread-safe. */
final class Acceptor {
    private static final Logger LOG = LoggerFactory.getLogger(Acceptor.class);

    /** Accepting fails while the process is out of descriptors, which lasts a while. */
    private static final long RETRY_NANOS = TimeUnit.MILLISECONDS.toNanos(100);

    private final Mesh mesh;
    private final Scheduler scheduler;

    // Guarded by this.
    private Listener listener;
    private boolean closed;

    Acceptor(Locator locator, Mesh mesh, Scheduler scheduler) throws IOException {
        this.mesh = mesh;
        this.scheduler = scheduler;
        this.listener = listen(locator);
    }

    private Listener listen(Locator locator) throws IOException {
        Listener bound = Listener.bind(locator);
        scheduler.execute(() -> {
            while (bound.isOpen()) {
                try {
                    mesh.accept(bound.accept());
                } catch (IOException e) {
                    if (bound.isOpen()) {
                        LOG.debug("Cannot accept at {}: {}", locator, Link.describe(e));
                        LockSupport.parkNanos(RETRY_NANOS);
                    }
                }
            }
        });
        return bound;
    }

    synchronized Locator locator() {
        return listener.locator();
    }

    /** Listens anew if a Unix socket's file has been deleted. */
    synchronized void mend() {
        if (!closed && !listener.isReachable()) {
            listener.close();
            try {
                listener = listen(listener.locator());
            } catch (IOException e) {
                LOG.debug("Cannot listen at {} again: {}", listener.locator(), Link.describe(e));
            }
        }
    }

    synchronized void close() {
        closed = true;
        listener.close();
    }
}
