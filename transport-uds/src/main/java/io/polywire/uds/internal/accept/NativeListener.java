package io.polywire.uds.internal.accept;

import io.polywire.uds.internal.connection.SocketPipe;
import java.io.Closeable;
import java.io.FileDescriptor;
import java.io.IOException;
import java.nio.channels.SelectableChannel;
import java.nio.file.Path;
import jdk.nio.Channels;
import org.jspecify.annotations.Nullable;
import org.newsclub.net.unix.AFUNIXServerSocket;
import org.newsclub.net.unix.AFUNIXServerSocketChannel;
import org.newsclub.net.unix.AFUNIXSocketAddress;
import org.newsclub.net.unix.AFUNIXSocketChannel;
import org.newsclub.net.unix.AFUNIXSocketCredentials;
import org.newsclub.net.unix.FileDescriptorCast;

/** A listening socket of junixsocket's, which unlike the JDK's tells the pid of a peer. */
final class NativeListener implements Closeable {
    private static final int BACKLOG = 1024;

    /** The descriptor stays junixsocket's to close. */
    private static final Channels.SelectableChannelCloser BORROWED = new Channels.SelectableChannelCloser() {
        @Override
        public void implCloseChannel(SelectableChannel channel) {}

        @Override
        public void implReleaseChannel(SelectableChannel channel) {}
    };

    record Accepted(SocketPipe pipe, Credentials credentials) {}

    private final AFUNIXServerSocket bound;
    private final AFUNIXServerSocketChannel accepting;
    private final SelectableChannel selectable;

    NativeListener(Path path) throws IOException {
        bound = AFUNIXServerSocket.newInstance();
        try {
            bound.setDeleteOnClose(false);
            bound.bind(AFUNIXSocketAddress.of(path), BACKLOG);
            // The socket that did the binding stops accepting once its first name is gone. A view of it does not.
            accepting = FileDescriptorCast.using(bound.getFileDescriptor()).as(AFUNIXServerSocketChannel.class);
            accepting.setDeleteOnClose(false);
            accepting.configureBlocking(false);
            selectable = selectable(bound.getFileDescriptor());
        } catch (IOException | RuntimeException e) {
            bound.close();
            throw e;
        }
    }

    /** The JDK's selector wakes sooner than junixsocket's, and an interrupt does not close what it waits on. */
    private static SelectableChannel selectable(FileDescriptor descriptor) throws IOException {
        return Channels.readWriteSelectableChannel(descriptor, BORROWED).configureBlocking(false);
    }

    SelectableChannel selectable() {
        return selectable;
    }

    /** Returns a connection that is waiting, or null. */
    @Nullable
    Accepted accept() throws IOException {
        AFUNIXSocketChannel socket = accepting.accept();
        if (socket == null || !socket.getFileDescriptor().valid()) {
            return null;
        }
        try {
            socket.configureBlocking(false);
            AFUNIXSocketCredentials peer = socket.getPeerCredentials();
            Credentials credentials =
                    peer == null ? Credentials.of(-1, -1) : Credentials.of(peer.getUid(), peer.getPid());
            return new Accepted(new SocketPipe(socket, selectable(socket.getFileDescriptor())), credentials);
        } catch (IOException | RuntimeException e) {
            socket.close();
            throw e;
        }
    }

    @Override
    public void close() {
        SocketPipe.closeQuietly(selectable);
        SocketPipe.closeQuietly(accepting);
        SocketPipe.closeQuietly(bound);
    }
}
