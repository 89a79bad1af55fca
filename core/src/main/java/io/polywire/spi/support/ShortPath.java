package io.polywire.spi.support;

import io.polywire.InterfaceException;
import io.polywire.spi.CoreSettings;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;

/**
 * Gets round the limit of about a hundred bytes on a socket's address. A longer path is bound or reached through a
 * symbolic link in the user's private temporary folder, which exists only for that moment.
 */
public final class ShortPath {
    /** Linux takes 107 bytes, macOS 103, and the JDK one fewer. */
    private static final int LIMIT = 102;

    /** Connects to a socket. */
    @FunctionalInterface
    public interface Connector {
        /** Connects before it returns, since the path may not last longer. */
        void connect(Path socket) throws IOException;
    }

    private ShortPath() {}

    /** Gives the connector a short path to an existing socket. */
    public static void toSocket(Path socket, Connector connector) throws IOException {
        if (fits(socket)) {
            connector.connect(socket);
        } else {
            through(socket, connector::connect);
        }
    }

    /** Gives the action a short path at which to create a file with a short name. */
    static void toNewFile(Path file, SocketFile.Binder action) throws IOException {
        if (fits(file)) {
            action.bind(file);
        } else {
            through(
                    Objects.requireNonNull(file.toAbsolutePath().getParent()),
                    link -> action.bind(link.resolve(file.getFileName())));
        }
    }

    static String temporaryName() {
        return "."
                + HexFormat.of()
                        .toHexDigits(ThreadLocalRandom.current().nextLong()
                                ^ ProcessHandle.current().pid());
    }

    private static void through(Path target, SocketFile.Binder action) throws IOException {
        Path link;
        try {
            link = RunDirectory.preparePrivate(Path.of(System.getProperty("java.io.tmpdir")), CoreSettings.RUN_DIR)
                    .resolve(temporaryName());
        } catch (InterfaceException e) {
            throw new IOException(
                    "the path is longer than " + LIMIT + " bytes, and there is no place for a short link to it: "
                            + e.getMessage(),
                    e);
        }
        Files.createSymbolicLink(link, target.toAbsolutePath());
        try {
            action.bind(link);
        } finally {
            Files.deleteIfExists(link);
        }
    }

    private static boolean fits(Path path) {
        return path.toString().getBytes(StandardCharsets.UTF_8).length <= LIMIT;
    }
}
