package io.polywire.zenoh.internal.node;

import io.polywire.zenoh.internal.link.Locator;
import io.polywire.zenoh.internal.session.ZenohId;
import java.io.IOException;
import java.net.ConnectException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Lets the peers of one machine find each other. Each leaves an empty file whose name holds its id and its port on
 * loopback, and dials the others. Each writes its own before it looks, so of any two at least one finds the other.
 */
final class PeerFolder {
    private static final Logger LOG = LoggerFactory.getLogger(PeerFolder.class);
    private static final Pattern NAME = Pattern.compile("zenoh-([0-9a-f]{32})-([1-9][0-9]{0,4})\\.peer");
    private static final int MAX_PORT = 65_535;

    private final Supplier<Path> folder;
    private final String ownName;
    private final Mesh mesh;
    private final Dialer dialer;

    // Guarded by this.
    private @Nullable Path ownFile;
    private boolean closed;

    PeerFolder(Supplier<Path> folder, ZenohId self, int port, Mesh mesh, Dialer dialer) {
        this.folder = folder;
        this.ownName = "zenoh-" + self + "-" + port + ".peer";
        this.mesh = mesh;
        this.dialer = dialer;
    }

    /** Puts this peer's file there if it is missing, and dials the peers that are not linked. Returns the attempts. */
    synchronized List<CompletableFuture<ZenohId>> scan() throws IOException {
        if (closed) {
            return List.of();
        }
        if (ownFile == null || !Files.exists(ownFile, LinkOption.NOFOLLOW_LINKS)) {
            ownFile = Files.createFile(folder.get().resolve(ownName));
        }
        var attempts = new ArrayList<CompletableFuture<ZenohId>>();
        try (DirectoryStream<Path> files = Files.newDirectoryStream(ownFile.resolveSibling("."))) {
            for (Path file : files) {
                Matcher name = NAME.matcher(file.getFileName().toString());
                if (name.matches() && Integer.parseInt(name.group(2)) <= MAX_PORT) {
                    ZenohId id = ZenohId.parse(name.group(1));
                    if (!mesh.reaches(id)) {
                        attempts.add(dial(file, id, Integer.parseInt(name.group(2))));
                    }
                }
            }
        }
        return attempts;
    }

    /** A file is stale if its port is closed or has another owner. A live peer would put its own back. */
    private CompletableFuture<ZenohId> dial(Path file, ZenohId expected, int port) {
        return dialer.dial(List.of(Locator.loopback(port))).whenComplete((found, failure) -> {
            if (failure instanceof ConnectException || (failure == null && !found.equals(expected))) {
                delete(file);
            }
        });
    }

    synchronized void close() {
        closed = true;
        if (ownFile != null) {
            delete(ownFile);
        }
    }

    private static void delete(Path file) {
        try {
            Files.deleteIfExists(file);
        } catch (IOException e) {
            LOG.debug("Cannot delete {}", file, e);
        }
    }
}
