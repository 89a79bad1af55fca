package io.polywire.testkit;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.SocketAddress;
import java.net.StandardProtocolFamily;
import java.net.StandardSocketOptions;
import java.net.UnixDomainSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Forwards connections on loopback TCP or a Unix socket, and can stall or cut them. Thread-safe. */
public final class FaultProxy implements AutoCloseable {
    private static final int BUFFER_BYTES = 64 << 10;

    private enum State {
        FORWARDING,
        STALLED,
        CUT
    }

    private final ServerSocketChannel listener;
    private final SocketAddress address;
    private final SocketAddress target;

    // Guarded by this.
    private final Set<SocketChannel> channels = new HashSet<>();
    private State state = State.FORWARDING;

    private FaultProxy(ServerSocketChannel listener, SocketAddress target) throws IOException {
        this.listener = listener;
        this.address = listener.getLocalAddress();
        this.target = target;
        spawn(this::acceptAll);
    }

    /** Listens on a free port of 127.0.0.1, and forwards to this port there. */
    public static FaultProxy tcp(int targetPort) {
        try {
            return new FaultProxy(
                    ServerSocketChannel.open(StandardProtocolFamily.INET).bind(loopback(0)), loopback(targetPort));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Listens on one Unix socket, and forwards to another. */
    public static FaultProxy unix(Path listen, Path target) {
        try {
            return new FaultProxy(
                    ServerSocketChannel.open(StandardProtocolFamily.UNIX).bind(UnixDomainSocketAddress.of(listen)),
                    UnixDomainSocketAddress.of(target));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static InetSocketAddress loopback(int port) throws IOException {
        return new InetSocketAddress(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), port);
    }

    /** Returns the port that a TCP proxy listens on. */
    public int port() {
        if (address instanceof InetSocketAddress tcp) {
            return tcp.getPort();
        }
        throw new IllegalStateException("A proxy on a Unix socket has no port");
    }

    /** Stops forwarding bytes and closes nothing, like a pulled cable. New connections are accepted and stall too. */
    public synchronized void stall() {
        state = State.STALLED;
    }

    /** Closes every connection, dropping what was held back, and closes new ones at once. */
    public synchronized void cut() {
        state = State.CUT;
        List.copyOf(channels).forEach(this::drop);
        notifyAll();
    }

    /** Forwards again, starting with what a stall held back. */
    public synchronized void resume() {
        state = State.FORWARDING;
        notifyAll();
    }

    /** Returns how many connections pass through it now. */
    public synchronized int connections() {
        return channels.size() / 2;
    }

    @Override
    public void close() {
        cut();
        try {
            listener.close();
            if (address instanceof UnixDomainSocketAddress unix) {
                Files.deleteIfExists(unix.getPath());
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void acceptAll() {
        try {
            while (true) {
                SocketChannel near = listener.accept();
                spawn(() -> connect(near));
            }
        } catch (IOException closed) {
            cut();
        }
    }

    private void connect(SocketChannel near) {
        try {
            admit(near);
            SocketChannel far = SocketChannel.open(target);
            admit(far);
            spawn(() -> forward(far, near));
            forward(near, far);
        } catch (IOException refused) {
            drop(near);
        }
    }

    private synchronized void admit(SocketChannel channel) throws IOException {
        if (state == State.CUT) {
            channel.close();
            throw new IOException("the proxy is cut");
        }
        channels.add(channel);
        if (address instanceof InetSocketAddress) {
            channel.setOption(StandardSocketOptions.TCP_NODELAY, true);
        }
    }

    private void forward(SocketChannel from, SocketChannel to) {
        ByteBuffer buffer = ByteBuffer.allocate(BUFFER_BYTES);
        try {
            while (from.read(buffer.clear()) >= 0) {
                awaitFlow();
                for (buffer.flip(); buffer.hasRemaining(); ) {
                    to.write(buffer);
                }
            }
        } catch (IOException broken) {
            // The other side learns of it as of any end: by the closing below.
        }
        awaitFlow();
        drop(from);
        drop(to);
    }

    private synchronized void awaitFlow() {
        try {
            while (state == State.STALLED) {
                wait();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private synchronized void drop(SocketChannel channel) {
        channels.remove(channel);
        try {
            channel.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void spawn(Runnable task) {
        Thread thread = new Thread(task, "fault-proxy");
        thread.setDaemon(true);
        thread.start();
    }
}
