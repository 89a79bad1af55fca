package io.polywire.spi.support;

import io.polywire.ErrorCode;
import io.polywire.InterfaceException;
import java.io.IOException;
import java.net.ConnectException;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.SocketChannel;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.slf4j.LoggerFactory;

/**
 * A Unix socket's name in the file system, which this process has claimed. Thread-safe.
 *
 * <p>Socket libraries bind over a live server's path, and delete paths that are no longer theirs. So a socket is bound
 * under a temporary name, given its mode, and then hard-linked to its real name. That fails if the name is taken, and a
 * name never exists before its socket listens. Hence a socket file that refuses connections is dead, and only such a
 * file is ever removed. One socket may have many names.
 */
public final class SocketFile implements AutoCloseable {
    private static final int FILE_TYPE = 0xF000;
    private static final int SOCKET_TYPE = 0xC000;
    private static final int ATTEMPTS = 5;

    /** Binds a socket. */
    @FunctionalInterface
    public interface Binder {
        /** Returns once the socket listens at this path. */
        void bind(Path path) throws IOException;
    }

    private final Path path;
    private final Object key;

    private SocketFile(Path path, Object key) {
        this.path = path;
        this.key = key;
    }

    /**
     * Has a socket bound, and claims the path for it. If this throws, the caller closes the socket.
     *
     * @throws InterfaceException with {@link ErrorCode#ALREADY_EXISTS} if a live socket has the path, and with another
     *     code if the path is some other file or cannot be written
     */
    public static SocketFile bind(Path path, Set<PosixFilePermission> mode, Binder binder) {
        Path temporary = path.resolveSibling(ShortPath.temporaryName());
        try {
            try {
                ShortPath.toNewFile(temporary, binder);
                Files.setPosixFilePermissions(temporary, mode);
                return link(temporary, keyOf(temporary), path);
            } finally {
                Files.deleteIfExists(temporary);
            }
        } catch (IOException e) {
            throw cannotClaim(path, e);
        }
    }

    /** Claims one more name for this socket, on the same file system. It throws as {@link #bind} does. */
    public SocketFile alias(Path other) {
        try {
            return link(path, key, other);
        } catch (IOException e) {
            throw cannotClaim(other, e);
        }
    }

    /** Returns the path. */
    public Path path() {
        return path;
    }

    /** Returns whether the path still leads to this socket. */
    public boolean isIntact() {
        return identify(path).filter(key::equals).isPresent();
    }

    /** Removes the name, if it is still this socket's. Do this before closing the socket. */
    @Override
    public void close() {
        try {
            if (isIntact()) {
                Files.deleteIfExists(path);
            }
        } catch (IOException e) {
            LoggerFactory.getLogger(SocketFile.class).warn("Cannot remove a socket file: {}", RunDirectory.describe(e));
        }
    }

    /** Returns a value that is equal for all names of one socket while it is open; empty if there is no such file. */
    public static Optional<Object> identify(Path path) {
        try {
            return Optional.of(keyOf(path));
        } catch (IOException e) {
            return Optional.empty();
        }
    }

    /**
     * Removes the file if it is a socket that nobody listens on. It may wait a moment for another process that is doing
     * the same.
     *
     * @return whether the path is free now
     */
    public static boolean reclaim(Path path) throws IOException {
        if (!isDead(path)) {
            return Files.notExists(path, LinkOption.NOFOLLOW_LINKS);
        }
        // Without the lock, two could find it dead, and the slower would delete what the faster put in its place.
        PathLock.holding(path.resolveSibling(path.getFileName() + ".lock"), () -> {
            if (isDead(path)) {
                Files.deleteIfExists(path);
            }
        });
        return Files.notExists(path, LinkOption.NOFOLLOW_LINKS);
    }

    /**
     * Connects to a socket, however long its path is, and never blocks. The channel is not blocking either, so no
     * interrupt closes it.
     *
     * @throws ConnectException if nobody listens there
     */
    public static SocketChannel connect(Path path) throws IOException {
        SocketChannel channel = SocketChannel.open(StandardProtocolFamily.UNIX);
        try {
            channel.configureBlocking(false);
            ShortPath.toSocket(path, address -> {
                if (!channel.connect(UnixDomainSocketAddress.of(address)) && !channel.finishConnect()) {
                    throw new IOException("its queue of connections is full");
                }
            });
            return channel;
        } catch (IOException | RuntimeException e) {
            channel.close();
            throw e;
        }
    }

    private static SocketFile link(Path socket, Object key, Path path) throws IOException {
        for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
            try {
                Files.createLink(path, socket);
                return new SocketFile(path, key);
            } catch (FileAlreadyExistsException taken) {
                if (!reclaim(path) && isOtherFile(path)) {
                    throw new InterfaceException(
                            ErrorCode.FAILED_PRECONDITION,
                            path + " exists and is not a socket; it is left alone, so move it or choose another path");
                }
            }
        }
        throw new InterfaceException(ErrorCode.ALREADY_EXISTS, "a live server listens at " + path);
    }

    private static boolean isOtherFile(Path path) throws IOException {
        try {
            return ((Integer) Files.getAttribute(path, "unix:mode", LinkOption.NOFOLLOW_LINKS) & FILE_TYPE)
                    != SOCKET_TYPE;
        } catch (NoSuchFileException gone) {
            return false;
        }
    }

    private static boolean isDead(Path path) throws IOException {
        if (isOtherFile(path)) {
            return false;
        }
        try {
            connect(path).close();
            return false;
        } catch (ConnectException refused) {
            return true;
        } catch (IOException busyOrForbidden) {
            return false;
        }
    }

    private static Object keyOf(Path path) throws IOException {
        return Objects.requireNonNull(
                Files.readAttributes(path, BasicFileAttributes.class).fileKey());
    }

    private static InterfaceException cannotClaim(Path path, IOException e) {
        return new InterfaceException(
                ErrorCode.FAILED_PRECONDITION, "cannot create the socket " + path + ": " + RunDirectory.describe(e), e);
    }
}
