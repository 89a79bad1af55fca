package io.polywire.zenoh.internal.link;

import io.polywire.InterfaceException;
import io.polywire.spi.support.SocketFile;
import java.io.IOException;
import java.net.Inet4Address;
import java.net.InetSocketAddress;
import java.net.StandardProtocolFamily;
import java.net.StandardSocketOptions;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A socket that takes connections at one endpoint. */
public final class Listener implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Listener.class);
    private static final int BACKLOG = 128;

    private final ServerSocketChannel socket;
    private final Locator locator;
    private final @Nullable TlsSetup tls;
    private final @Nullable SocketFile file;

    private Listener(ServerSocketChannel socket, Locator locator, @Nullable TlsSetup tls, @Nullable SocketFile file) {
        this.socket = socket;
        this.locator = locator;
        this.tls = tls;
        this.file = file;
    }

    /** Starts to listen. Port 0 stands for any free one. */
    public static Listener bind(Locator locator) throws IOException {
        return locator.protocol() == Locator.Protocol.UNIX ? bindFile(locator) : bindPort(locator);
    }

    private static Listener bindFile(Locator locator) throws IOException {
        var socket = ServerSocketChannel.open(StandardProtocolFamily.UNIX);
        try {
            SocketFile file = SocketFile.bind(
                    Path.of(locator.host()).toAbsolutePath(),
                    PosixFilePermissions.fromString("rw-------"),
                    path -> socket.bind(UnixDomainSocketAddress.of(path), BACKLOG));
            return new Listener(socket, locator, null, file);
        } catch (InterfaceException e) {
            socket.close();
            throw new IOException(e.getMessage(), e);
        }
    }

    private static Listener bindPort(Locator locator) throws IOException {
        TlsSetup tls = locator.protocol() == Locator.Protocol.TLS ? new TlsSetup(locator, true) : null;
        var address = (InetSocketAddress) locator.resolve().get(0);
        var socket = address.getAddress() instanceof Inet4Address
                ? ServerSocketChannel.open(StandardProtocolFamily.INET)
                : ServerSocketChannel.open();
        try {
            socket.setOption(StandardSocketOptions.SO_REUSEADDR, true).bind(address, BACKLOG);
        } catch (IOException e) {
            socket.close();
            throw e;
        }
        return new Listener(socket, locator.at(locator.host(), socket.socket().getLocalPort()), tls, null);
    }

    /** The endpoint, with the port that was chosen. */
    public Locator locator() {
        return locator;
    }

    /** Waits for a connection. It fails when the listener is closed. */
    public Connection accept() throws IOException {
        SocketChannel accepted = socket.accept();
        Locator from = file != null
                ? locator
                : locator.at(
                        accepted.socket().getInetAddress().getHostAddress(),
                        accepted.socket().getPort());
        return new Connection(accepted, tls, from.toString());
    }

    /** Whether it has not been closed. */
    public boolean isOpen() {
        return socket.isOpen();
    }

    /** Whether others can still reach it, which they cannot once a Unix socket's file is deleted. */
    public boolean isReachable() {
        return isOpen() && (file == null || file.isIntact());
    }

    @Override
    public void close() {
        try (socket) {
            if (file != null && socket.isOpen()) {
                file.close();
            }
        } catch (IOException e) {
            LOG.debug("Cannot close the listener at {}", locator, e);
        }
    }
}
