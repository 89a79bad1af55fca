package io.polywire.shm.internal;

import io.polywire.shm.internal.ring.Offer;
import io.polywire.shm.internal.ring.RingPipe;
import io.polywire.shm.internal.ring.Rings;
import io.polywire.shm.internal.ring.Welcome;
import io.polywire.shm.internal.segment.SegmentFolder;
import io.polywire.spi.Settings;
import io.polywire.spi.TransportContext;
import io.polywire.spi.support.RunDirectory;
import io.polywire.spi.support.Spinner;
import io.polywire.uds.internal.Medium;
import io.polywire.uds.internal.connection.Pipe;
import io.polywire.uds.internal.connection.Plumbing;
import io.polywire.uds.internal.connection.SocketPipe;
import io.polywire.uds.internal.connection.Wiring;
import java.io.IOException;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.util.Optional;
import java.util.Set;

/** Peers meet on sockets in the run directory, and their frames travel through rings. */
final class RingMedium implements Medium, Plumbing {
    private static final int BUFFER_SIZE = 32 << 10;

    /** Less than any round trip through the rings. */
    private static final long BURST_GAP_NANOS = 400;

    private final Settings settings;
    private final SegmentFolder folder;

    RingMedium(Settings settings, SegmentFolder folder) {
        this.settings = settings;
        this.folder = folder;
    }

    @Override
    public String suffix() {
        return "shm";
    }

    @Override
    public Path prepareFolder() {
        return RunDirectory.prepare(settings);
    }

    @Override
    public Set<PosixFilePermission> mode(Settings own) {
        return SegmentFolder.OWNER_ONLY;
    }

    @Override
    public Optional<Path> ownPath(Settings own) {
        return Optional.empty();
    }

    @Override
    public Wiring wiring(TransportContext context) {
        return new Wiring(
                context.scheduler(),
                settings,
                BUFFER_SIZE,
                settings.get(MemorySettings.MAX_CONNECTIONS),
                this,
                settings.get(MemorySettings.BUSY_SPIN),
                BURST_GAP_NANOS);
    }

    int segmentSize() {
        return Rings.segmentSize(settings.get(MemorySettings.RING_SIZE));
    }

    @Override
    public Pipe dialed(SocketPipe socket) throws IOException {
        try {
            return new RingPipe(socket, new Offer(socket, folder.create(segmentSize())), new Spinner(settings), folder);
        } catch (IOException | RuntimeException e) {
            socket.close();
            throw e;
        }
    }

    @Override
    public Pipe accepted(SocketPipe socket) {
        return new RingPipe(socket, new Welcome(socket, folder), new Spinner(settings), folder);
    }
}
