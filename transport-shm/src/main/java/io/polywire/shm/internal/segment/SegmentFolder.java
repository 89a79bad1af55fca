package io.polywire.shm.internal.segment;

import io.polywire.InterfaceException;
import io.polywire.spi.Binding;
import io.polywire.spi.support.ListeningSocket;
import io.polywire.spi.support.SocketFile;
import io.polywire.uds.internal.connection.SocketPipe;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.FileChannel;
import java.nio.channels.ServerSocketChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The folder of the files that peers map. Thread-safe.
 *
 * <p>A segment is called {@code <owner>-<number>.seg}. While an owner has any, it listens on the socket {@code
 * <owner>.owner}, which takes no traffic: it only refuses connections once its process is dead, and so tells others that
 * they may remove the segments.
 */
public final class SegmentFolder {
    public static final Set<PosixFilePermission> OWNER_ONLY = Set.copyOf(PosixFilePermissions.fromString("rw-------"));

    private static final Logger LOG = LoggerFactory.getLogger(SegmentFolder.class);
    private static final Pattern SEGMENT = Pattern.compile("([0-9a-f]{16})-\\d{1,19}\\.seg");
    private static final String OWNER_SUFFIX = ".owner";
    private static final Pattern OWNER = Pattern.compile("([0-9a-f]{16})" + Pattern.quote(OWNER_SUFFIX));
    private static final int ZEROS = 64 << 10;

    private final String owner;
    private final Supplier<Path> preparation;
    private final Executor pool;
    private final AtomicBoolean sweepDue = new AtomicBoolean();

    // Guarded by this.
    private final Set<Path> own = new HashSet<>();
    private @Nullable ListeningSocket signOfLife;
    private long created;
    private boolean closed;

    /** The owner is 16 hex digits that no other has. The supplier returns the folder, creating and checking it. */
    public SegmentFolder(String owner, Supplier<Path> preparation, Executor pool) {
        this.owner = owner;
        this.preparation = preparation;
        this.pool = pool;
    }

    /** Throws unless there is room for a segment of this size, after reclaiming what can be. */
    public void requireRoom(long size) throws IOException {
        Path folder = preparation.get();
        if (folder.toFile().getUsableSpace() < size) {
            sweep();
            // Unmapping follows the collection on another thread, so it may help only the next attempt.
            Mapping.collect();
            if (folder.toFile().getUsableSpace() < size) {
                throw noRoom(folder, size, "");
            }
        }
    }

    private static IOException noRoom(Path folder, long size, String cause) {
        return new IOException("a segment needs " + size + " bytes, and " + folder + " has "
                + folder.toFile().getUsableSpace() + " free" + cause + "; make room, or set shm.dir to another folder");
    }

    /** Makes a segment of zeros. All of it is written now, since a page that found no room later would be SIGBUS. */
    public Segment create(int size) throws IOException {
        Path path;
        try {
            requireRoom(size);
            path = claim();
        } catch (InterfaceException e) {
            throw new IOException(e.getMessage(), e);
        }
        RandomAccessFile file = null;
        try {
            Files.createFile(path, PosixFilePermissions.asFileAttribute(OWNER_ONLY));
            file = new RandomAccessFile(path.toFile(), "rw");
            byte[] zeros = new byte[Math.min(size, ZEROS)];
            for (int left = size; left > 0; left -= zeros.length) {
                file.write(zeros, 0, Math.min(left, zeros.length));
            }
            return new Segment(this, path, file, size);
        } catch (IOException e) {
            SocketPipe.closeQuietly(file);
            remove(path);
            throw noRoom(Objects.requireNonNull(path.getParent()), size, " (" + e.getMessage() + ")");
        }
    }

    private synchronized Path claim() throws IOException {
        if (closed) {
            throw new IOException("the transport is closed");
        }
        Path folder = preparation.get();
        if (signOfLife == null || !signOfLife.file().isIntact()) {
            dropSignOfLife();
            signOfLife = ListeningSocket.open(folder.resolve(owner + OWNER_SUFFIX), OWNER_ONLY, SegmentFolder::listen);
        }
        Path path = folder.resolve(owner + "-" + ++created + ".seg");
        own.add(path);
        return path;
    }

    private static Binding listen(Path path) throws IOException {
        ServerSocketChannel socket = ServerSocketChannel.open(StandardProtocolFamily.UNIX);
        try {
            socket.bind(UnixDomainSocketAddress.of(path), 1);
        } catch (IOException e) {
            socket.close();
            throw e;
        }
        return () -> SocketPipe.closeQuietly(socket);
    }

    synchronized void remove(Path path) {
        if (own.remove(path)) {
            delete(path);
        }
        if (own.isEmpty()) {
            dropSignOfLife();
        }
    }

    private synchronized void dropSignOfLife() {
        if (signOfLife != null) {
            signOfLife.close();
            signOfLife = null;
        }
    }

    /** Returns the path of the segment that a peer has named. No name leads out of the folder. */
    public Path resolve(String name) throws IOException {
        if (!SEGMENT.matcher(name).matches()) {
            throw new IOException("that is not the name of a segment");
        }
        try {
            return preparation.get().resolve(name);
        } catch (InterfaceException e) {
            throw new IOException(e.getMessage(), e);
        }
    }

    /** Maps a peer's segment, which has to have a size in this range. */
    public static Mapping map(Path path, long least, long most) throws IOException {
        // An interrupt from before would close the channel.
        boolean interrupted = Thread.interrupted();
        try (FileChannel file =
                FileChannel.open(path, StandardOpenOption.READ, StandardOpenOption.WRITE, LinkOption.NOFOLLOW_LINKS)) {
            return Mapping.of(file, least, most);
        } catch (NoSuchFileException e) {
            throw new IOException(
                    "the segment is not in " + path.getParent() + "; both sides need the same shm.dir", e);
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    /** Runs work on segments that a writer should not wait for. */
    public void inBackground(Runnable work) {
        pool.execute(work);
    }

    /** Removes the segments of dead processes, in the background. */
    public void sweepSoon() {
        if (sweepDue.compareAndSet(false, true)) {
            pool.execute(() -> {
                sweepDue.set(false);
                sweep();
            });
        }
    }

    private synchronized void sweep() {
        if (closed) {
            return;
        }
        try {
            Path folder = preparation.get();
            for (String name : Objects.requireNonNullElse(folder.toFile().list(), new String[0])) {
                Matcher parts = (name.endsWith(OWNER_SUFFIX) ? OWNER : SEGMENT).matcher(name);
                if (parts.matches()
                        && !parts.group(1).equals(owner)
                        && SocketFile.reclaim(folder.resolve(parts.group(1) + OWNER_SUFFIX))
                        && !name.endsWith(OWNER_SUFFIX)) {
                    delete(folder.resolve(name));
                }
            }
        } catch (IOException | InterfaceException e) {
            LOG.debug("Cannot reclaim segments", e);
        }
    }

    /** Takes a segment's name away. Whoever has it open or mapped keeps it. */
    public static void delete(Path path) {
        try {
            Files.deleteIfExists(path);
        } catch (IOException e) {
            LOG.warn("Cannot remove a segment: {}", e.toString());
        }
    }

    /** Removes this owner's files, and makes no more. */
    public synchronized void close() {
        closed = true;
        List.copyOf(own).forEach(this::remove);
    }
}
