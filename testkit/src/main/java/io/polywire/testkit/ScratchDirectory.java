package io.polywire.testkit;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.Stream;

/** A temporary folder with a short path, since that of a Unix socket is limited to about 100 bytes. */
public final class ScratchDirectory implements AutoCloseable {
    private static final int ID_DIGITS = 10;

    private final Path path;

    private ScratchDirectory(Path path) {
        this.path = path;
    }

    /** Creates one, for its owner only. */
    public static ScratchDirectory create() {
        Path usual = Path.of("/tmp");
        Path parent = Files.isWritable(usual) ? usual : Path.of(System.getProperty("java.io.tmpdir"));
        String id = HexFormat.of().toHexDigits(ThreadLocalRandom.current().nextLong(), ID_DIGITS);
        try {
            return new ScratchDirectory(Files.createDirectory(
                    parent.resolve("pw" + id),
                    PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------"))));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Returns the folder. */
    public Path path() {
        return path;
    }

    /** Returns all that is in it at any depth, except folders. */
    public List<Path> files() {
        return contents(path).stream()
                .filter(entry -> !Files.isDirectory(entry, LinkOption.NOFOLLOW_LINKS))
                .toList();
    }

    /** Deletes it with all that is in it. */
    @Override
    public void close() {
        try {
            for (Path entry : contents(path)) {
                Files.deleteIfExists(entry);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Lists a tree, each folder after what it holds. Entries may vanish meanwhile. */
    private static List<Path> contents(Path top) {
        List<Path> all = new ArrayList<>();
        if (Files.isDirectory(top, LinkOption.NOFOLLOW_LINKS)) {
            try (Stream<Path> entries = Files.list(top)) {
                entries.forEach(entry -> all.addAll(contents(entry)));
            } catch (NoSuchFileException gone) {
                return List.of();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        all.add(top);
        return all;
    }
}
