package io.polywire.uds.internal;

import io.polywire.InterfaceException;
import io.polywire.spi.Binding;
import io.polywire.spi.Scheduler;
import io.polywire.spi.support.ListeningSocket;
import io.polywire.spi.support.RunDirectory;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.time.Duration;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The socket of an interface that has its own path. It is made again if its file is deleted. */
final class OwnSocket implements Binding {
    private static final Logger LOG = LoggerFactory.getLogger(OwnSocket.class);
    private static final Duration CHECK = Duration.ofMillis(500);

    private final Supplier<ListeningSocket> opener;
    private final Scheduler.Timer timer;

    // Written under this.
    private volatile ListeningSocket socket;
    private boolean closed;

    OwnSocket(Scheduler scheduler, Path path, Set<PosixFilePermission> mode, ListeningSocket.Opener listener) {
        opener = () -> {
            RunDirectory.prepare(
                    Objects.requireNonNullElse(path.getParent(), path),
                    SocketSettings.folderMode(mode),
                    SocketSettings.SOCKET_PATH);
            return ListeningSocket.open(path, mode, listener);
        };
        socket = opener.get();
        timer = scheduler.every(CHECK, () -> {
            if (!socket.file().isIntact()) {
                scheduler.execute(this::restore);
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
