package io.polywire.benchmarks.contenders;

import io.polywire.benchmarks.harness.CallContender;
import io.polywire.benchmarks.harness.Stage;
import io.polywire.benchmarks.harness.Step;
import java.io.EOFException;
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

/** A hand-written ping-pong of 8 raw bytes on the JDK's blocking channels, with one thread on each side. */
public enum BlockingSocket implements CallContender {
    /** On a Unix socket. */
    UNIX,
    /** On loopback TCP, without Nagle's delay. */
    TCP;

    @Override
    public void serve(Stage stage) throws IOException {
        ServerSocketChannel listener = stage.closeLater(
                this == UNIX
                        ? ServerSocketChannel.open(StandardProtocolFamily.UNIX).bind(path(stage))
                        : ServerSocketChannel.open().bind(loopback(0)));
        if (listener.getLocalAddress() instanceof InetSocketAddress bound) {
            stage.share("port", Integer.toString(bound.getPort()));
        }
        Thread echo = new Thread(() -> echo(listener), "echo");
        echo.setDaemon(true);
        echo.start();
    }

    @Override
    public Step connect(Stage stage) throws IOException {
        SocketAddress address = this == UNIX ? path(stage) : loopback(Integer.parseInt(stage.shared("port")));
        SocketChannel channel = stage.closeLater(withoutDelay(SocketChannel.open(address)));
        ByteBuffer buffer = ByteBuffer.allocateDirect(Long.BYTES);
        return sequence -> {
            write(channel, buffer.putLong(0, sequence));
            if (!read(channel, buffer)) {
                throw new EOFException("The server closed the socket");
            }
            Step.expect(sequence + 1, buffer.getLong(0));
        };
    }

    private void echo(ServerSocketChannel listener) {
        try (SocketChannel channel = withoutDelay(listener.accept())) {
            ByteBuffer buffer = ByteBuffer.allocateDirect(Long.BYTES);
            while (read(channel, buffer)) {
                write(channel, buffer.putLong(0, buffer.getLong(0) + 1));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private SocketChannel withoutDelay(SocketChannel channel) throws IOException {
        return this == TCP ? channel.setOption(StandardSocketOptions.TCP_NODELAY, true) : channel;
    }

    private static boolean read(SocketChannel channel, ByteBuffer buffer) throws IOException {
        buffer.clear();
        while (buffer.hasRemaining()) {
            if (channel.read(buffer) < 0) {
                return false;
            }
        }
        return true;
    }

    private static void write(SocketChannel channel, ByteBuffer buffer) throws IOException {
        buffer.clear();
        while (buffer.hasRemaining()) {
            channel.write(buffer);
        }
    }

    private static SocketAddress path(Stage stage) {
        return UnixDomainSocketAddress.of(stage.directory().resolve("echo.sock"));
    }

    private static SocketAddress loopback(int port) {
        return new InetSocketAddress(InetAddress.getLoopbackAddress(), port);
    }
}
