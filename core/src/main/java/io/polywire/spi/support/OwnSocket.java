package io.polywire.spi.support;

import io.polywire.InterfaceException;
import io.polywire.spi.Binding;
import io.polywire.spi.Scheduler;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.time.Duration;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Executor;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A socket at a path that the user chose. It is made again if its file is deleted. Thread-safe. */
public final class OwnSocket implements Binding {
    private static final Logger LOG = LoggerFactory.getLogger(OwnSocket.class);
    private static final Duration CHECK = Duration.ofMillis(500);

    private final Supplier<ListeningSocket> opener;
    private final Scheduler.Timer timer;

    // Written under this.
    private volatile ListeningSocket socket;
    private boolean closed;

    /**
     * Listens, creating the folder if it is missing, or throws as {@link SocketFile#bind} does.
     *
     * @param remedy what a user would set to choose another path, for errors
     * @param every repeats a task that does not block, as {@link Scheduler#every} does
     * @param pool runs a task that may block
     */
    public OwnSocket(
            Path path,
            Set<PosixFilePermission> mode,
            String remedy,
            ListeningSocket.Opener listener,
            BiFunction<Duration, Runnable, Scheduler.Timer> every,
            Executor pool) {
        opener = () -> {
            RunDirectory.prepare(
                    Objects.requireNonNullElse(path.getParent(), path), RunDirectory.modeFor(mode), remedy);
            return ListeningSocket.open(path, mode, listener);
        };
        socket = opener.get();
        timer = every.apply(CHECK, () -> {
            if (!socket.file().isIntact()) {
                pool.execute(this::restore);
            }
        });
    }

    private synchronized void restore() {
        try {
            if (!closed && !socket.file().isIntact()) {
                ListeningSocket lost = socket;
                socket = opener.get();
                lost.close();
            }
        } catch (InterfaceException e) {
            LOG.debug("Cannot restore {} yet", socket.file().path(), e);
        }
    }

    @Override
    public synchronized void close() {
        closed = true;
        timer.cancel();
        socket.close();
    }
}
