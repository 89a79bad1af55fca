package io.polywire.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.SocketAddress;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class FaultProxyTest {
    @Test
    void stallsCutsAndResumesTcp() throws IOException {
        InetAddress loopback = InetAddress.getByAddress(new byte[] {127, 0, 0, 1});
        try (ServerSocketChannel server = ServerSocketChannel.open().bind(new InetSocketAddress(loopback, 0));
                FaultProxy proxy = FaultProxy.tcp(server.socket().getLocalPort())) {
            exercise(server, proxy, new InetSocketAddress(loopback, proxy.port()));
        }
    }

    @Test
    void stallsCutsAndResumesAUnixSocket() throws IOException {
        try (ScratchDirectory folder = ScratchDirectory.create()) {
            Path front = folder.path().resolve("front");
            Path back = folder.path().resolve("back");
            try (ServerSocketChannel server = ServerSocketChannel.open(StandardProtocolFamily.UNIX)
                            .bind(UnixDomainSocketAddress.of(back));
                    FaultProxy proxy = FaultProxy.unix(front, back)) {
                exercise(server, proxy, UnixDomainSocketAddress.of(front));
            }
            assertThat(folder.files()).containsExactly(back);
        }
    }

    private static void exercise(ServerSocketChannel server, FaultProxy proxy, SocketAddress front) throws IOException {
        for (int connection = 0; connection < 2; connection++) {
            try (SocketChannel near = SocketChannel.open(front);
                    SocketChannel far = server.accept()) {
                far.write(ByteBuffer.allocate(1));
                assertThat(near.read(ByteBuffer.allocate(8))).isEqualTo(1);
                assertThat(proxy.connections()).isEqualTo(1);

                proxy.stall();
                near.write(ByteBuffer.allocate(2));
                Wait.elapse(Duration.ofMillis(50));
                far.configureBlocking(false);
                assertThat(far.read(ByteBuffer.allocate(8))).isZero();
                far.configureBlocking(true);
                proxy.resume();
                assertThat(far.read(ByteBuffer.allocate(8))).isEqualTo(2);

                proxy.cut();
                assertThat(near.read(ByteBuffer.allocate(8))).isEqualTo(-1);
                assertThat(far.read(ByteBuffer.allocate(8))).isEqualTo(-1);
                proxy.resume();
            }
        }
    }
}
