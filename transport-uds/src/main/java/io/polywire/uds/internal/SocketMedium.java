package io.polywire.uds.internal;

import io.polywire.spi.Settings;
import io.polywire.spi.TransportContext;
import io.polywire.spi.support.RunDirectory;
import io.polywire.uds.internal.connection.Plumbing;
import io.polywire.uds.internal.connection.Wiring;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.util.Optional;
import java.util.Set;

/** Frames travel on the socket itself. */
public final class SocketMedium implements Medium {
    /** Less than any round trip on a socket. */
    private static final long BURST_GAP_NANOS = 2_500;

    private final Settings settings;

    public SocketMedium(Settings settings) {
        this.settings = settings;
    }

    @Override
    public String suffix() {
        return "sock";
    }

    @Override
    public Path prepareFolder() {
        return settings.find(SocketSettings.SOCKET_DIR)
                .map(folder ->
                        RunDirectory.prepare(folder, RunDirectory.modeFor(mode(settings)), SocketSettings.SOCKET_DIR))
                .orElseGet(() -> RunDirectory.prepare(settings));
    }

    @Override
    public Set<PosixFilePermission> mode(Settings own) {
        return own.get(SocketSettings.SOCKET_PERMISSIONS);
    }

    @Override
    public Optional<Path> ownPath(Settings own) {
        return own.find(SocketSettings.SOCKET_PATH);
    }

    @Override
    public Wiring wiring(TransportContext context) {
        return new Wiring(
                context.scheduler(),
                settings,
                settings.get(SocketSettings.BUFFER_SIZE),
                settings.get(SocketSettings.MAX_CONNECTIONS),
                Plumbing.DIRECT,
                false,
                BURST_GAP_NANOS);
    }
}
