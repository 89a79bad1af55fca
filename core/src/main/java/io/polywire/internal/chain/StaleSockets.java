package io.polywire.internal.chain;

import io.polywire.InterfaceException;
import io.polywire.internal.settings.CheckedSettings;
import io.polywire.spi.support.RunDirectory;
import io.polywire.spi.support.SocketFile;
import java.io.IOException;
import java.net.ConnectException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the sockets of dead processes, in the run directory and in every folder that a setting names. */
final class StaleSockets {
    /** The names that {@code SocketDirectory} gives. Another program's socket in a shared folder is not touched. */
    private static final Pattern OURS = Pattern.compile("[\\w%~.-]+@[\\w%~-]+\\.(srv|act|sub|node)\\.[\\w.]+");

    private StaleSockets() {}

    static List<Path> find(CheckedSettings settings) {
        Set<Path> folders = new LinkedHashSet<>(settings.paths());
        try {
            folders.add(RunDirectory.prepare(settings));
        } catch (InterfaceException unusable) {
            // The transports that need it give this as their reason.
        }
        return folders.stream()
                .flatMap(folder -> Stream.ofNullable(folder.toFile().list())
                        .flatMap(Arrays::stream)
                        .filter(OURS.asMatchPredicate())
                        .map(folder::resolve))
                .filter(file -> !Files.isRegularFile(file) && !Files.isDirectory(file) && refuses(file))
                .sorted()
                .toList();
    }

    private static boolean refuses(Path socket) {
        try {
            SocketFile.connect(socket).close();
            return false;
        } catch (IOException e) {
            return e instanceof ConnectException;
        }
    }
}
