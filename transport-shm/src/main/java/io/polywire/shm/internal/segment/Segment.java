package io.polywire.shm.internal.segment;

import io.polywire.uds.internal.connection.SocketPipe;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;

/** A file that this process has made for others to map. It keeps its name until it is closed. */
public final class Segment implements AutoCloseable {
    private final SegmentFolder folder;
    private final Path path;
    private final RandomAccessFile file;
    private final int size;

    Segment(SegmentFolder folder, Path path, RandomAccessFile file, int size) {
        this.folder = folder;
        this.path = path;
        this.file = file;
        this.size = size;
    }

    public SegmentFolder folder() {
        return folder;
    }

    public String name() {
        return path.getFileName().toString();
    }

    /** Returns whether peers can still find it by its name. */
    public boolean isNamed() {
        return Files.exists(path);
    }

    /** Maps it, once, also if its name is gone. The mapping outlives this object. */
    public Mapping map() throws IOException {
        // An interrupt from before would close the channel.
        boolean interrupted = Thread.interrupted();
        try (file) {
            return Mapping.of(file.getChannel(), size, size);
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    @Override
    public void close() {
        SocketPipe.closeQuietly(file);
        folder.remove(path);
    }
}
