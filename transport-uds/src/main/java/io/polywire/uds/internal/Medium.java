package io.polywire.uds.internal;

import io.polywire.spi.Settings;
import io.polywire.spi.TransportContext;
import io.polywire.uds.internal.connection.Wiring;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.util.Optional;
import java.util.Set;

/** What differs between transports that meet on Unix sockets and speak these frames. */
public interface Medium {
    /** Returns the end of its socket files' names. */
    String suffix();

    /** Returns the folder of the sockets, creating and checking it. */
    Path prepareFolder();

    /** Returns the mode of a socket, given the settings of its factory or interface. */
    Set<PosixFilePermission> mode(Settings settings);

    /** Returns an interface's own socket path, if it has one. */
    Optional<Path> ownPath(Settings settings);

    /** Returns what connections are made with. */
    Wiring wiring(TransportContext context);
}
