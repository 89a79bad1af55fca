package io.polywire.benchmarks.harness;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;

/** A folder that a contender's two processes share, and the things to close at the end. Not thread-safe. */
public final class Stage implements AutoCloseable {
    private final Path directory;
    private final Deque<AutoCloseable> resources = new ArrayDeque<>();

    Stage(Path directory) throws IOException {
        this.directory = Files.createDirectories(directory);
    }

    /** Returns the folder. Its path is short enough for sockets, and it is removed after the case. */
    public Path directory() {
        return directory;
    }

    /** Has this closed at the end, before whatever was handed in earlier. */
    public <T extends AutoCloseable> T closeLater(T resource) {
        resources.push(resource);
        return resource;
    }

    /** Leaves a value, such as a port, for the processes that start later. */
    public void share(String key, String value) throws IOException {
        Files.writeString(directory.resolve(key + ".shared"), value);
    }

    /** Returns what this contender's server, or else the fixture, has shared. */
    public String shared(String key) {
        Path own = directory.resolve(key + ".shared");
        try {
            return Files.readString(Files.exists(own) ? own : directory.resolveSibling(key + ".shared"));
        } catch (IOException e) {
            throw new UncheckedIOException("Nothing was shared as " + key, e);
        }
    }

    @Override
    public void close() {
        while (!resources.isEmpty()) {
            try {
                resources.pop().close();
            } catch (Exception e) {
                System.err.println("Cannot clean up: " + e);
            }
        }
    }
}
