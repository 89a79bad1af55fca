package io.polywire.spi.support;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** A short-lived lock between processes, which dies with its holder and leaves no file. */
final class PathLock {
    private static final long PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(2);
    private static final long RETRY_NANOS = TimeUnit.MILLISECONDS.toNanos(1);

    interface Work {
        void run() throws IOException;
    }

    private PathLock() {}

    static void holding(Path file, Work work) throws IOException {
        // Closing any descriptor of a file drops the whole process's locks on it. The interned name is a monitor that
        // every factory and class loader of this JVM shares, so only one thread at a time has the file open.
        Object monitor = ("polywire lock " + file.getFileName()).intern();
        synchronized (monitor) {
            long deadline = System.nanoTime() + PATIENCE_NANOS;
            while (!attempt(file, work)) {
                if (System.nanoTime() - deadline > 0) {
                    throw new IOException("another process keeps " + file + " locked");
                }
                LockSupport.parkNanos(RETRY_NANOS);
            }
        }
    }

    private static boolean attempt(Path file, Work work) throws IOException {
        try (FileChannel held = open(file)) {
            if (held.tryLock() == null) {
                return false;
            }
            try (FileChannel current = open(file)) {
                // The last holder deleted its file, so the one locked here may no longer be the one at the path.
                if (!isLockedHere(current)) {
                    return false;
                }
                try {
                    work.run();
                } finally {
                    Files.deleteIfExists(file);
                }
                return true;
            }
        }
    }

    private static boolean isLockedHere(FileChannel channel) throws IOException {
        try {
            channel.tryLock();
            return false;
        } catch (OverlappingFileLockException sameFile) {
            return true;
        }
    }

    private static FileChannel open(Path file) throws IOException {
        return FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE, LinkOption.NOFOLLOW_LINKS);
    }
}
