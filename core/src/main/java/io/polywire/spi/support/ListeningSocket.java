package io.polywire.spi.support;

import io.polywire.spi.Binding;
import java.io.IOException;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** A listening socket together with its claimed path. Thread-safe. */
public final class ListeningSocket implements AutoCloseable {
    /** Opens a transport's listening sockets. */
    @FunctionalInterface
    public interface Opener {
        /**
         * Listens at this path, which is removed as soon as the socket has its real name, and returns what stops the
         * listening. Connections that were accepted should outlive that.
         */
        Binding listen(Path path) throws IOException;
    }

    private final SocketFile file;
    private final Binding listener;

    private ListeningSocket(SocketFile file, Binding listener) {
        this.file = file;
        this.listener = listener;
    }

    /** Listens and claims the path, or throws as {@link SocketFile#bind} does and leaves nothing behind. */
    public static ListeningSocket open(Path path, Set<PosixFilePermission> mode, Opener opener) {
        List<Binding> opened = new ArrayList<>(1);
        try {
            SocketFile file = SocketFile.bind(path, mode, temporary -> opened.add(opener.listen(temporary)));
            return new ListeningSocket(file, opened.get(0));
        } catch (RuntimeException e) {
            opened.forEach(Binding::close);
            throw e;
        }
    }

    /** Returns the claimed path. */
    public SocketFile file() {
        return file;
    }

    /** Removes the file, if it is still this socket's, and stops listening. */
    @Override
    public void close() {
        file.close();
        listener.close();
    }
}
