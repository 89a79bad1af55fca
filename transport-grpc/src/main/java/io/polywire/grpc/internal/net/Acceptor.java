package io.polywire.grpc.internal.net;

import io.grpc.Attributes;
import io.grpc.InsecureServerCredentials;
import io.grpc.Server;
import io.grpc.ServerBuilder;
import io.grpc.ServerTransportFilter;
import io.grpc.netty.shaded.io.grpc.netty.NettyServerBuilder;
import io.grpc.netty.shaded.io.netty.channel.ChannelOption;
import io.grpc.netty.shaded.io.netty.channel.ServerChannel;
import io.grpc.netty.shaded.io.netty.channel.socket.nio.NioServerDomainSocketChannel;
import io.grpc.netty.shaded.io.netty.channel.socket.nio.NioServerSocketChannel;
import io.polywire.spi.Binding;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.UnixDomainSocketAddress;
import java.net.UnknownHostException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Serves the same gRPC services at any number of addresses. Thread-safe. */
public final class Acceptor {
    /** Room for Polywire's 8 KiB of metadata in the smallest entries, at HTTP/2's 32 bytes of overhead for each. */
    static final int MAX_HEADER_BYTES = 128 << 10;

    private static final int MAX_CALLS_PER_CONNECTION = 100_000;
    /** Pings free the connections of peers that have vanished. Stock clients may take seconds to answer one. */
    private static final long PING_SECONDS = 60;

    private final Loop loop;
    private final Duration handshakeTimeout;
    private final Consumer<ServerBuilder<?>> services;
    private final Set<Server> servers = ConcurrentHashMap.newKeySet();

    /** The consumer gives each server its services, executor and limits. */
    public Acceptor(Loop loop, Duration handshakeTimeout, Consumer<ServerBuilder<?>> services) {
        this.loop = loop;
        this.handshakeTimeout = handshakeTimeout;
        this.services = services;
    }

    /** Listens at a path until the binding is closed. The connections that were accepted outlive that. */
    public Binding listen(Path path) throws IOException {
        return new Port()
                .open(
                        NettyServerBuilder.forAddress(UnixDomainSocketAddress.of(path))
                                .withChildOption(ChannelOption.SO_KEEPALIVE, null),
                        NioServerDomainSocketChannel::new);
    }

    /** Like {@link #listen(Path)}, on TCP. */
    public Binding listen(Address.Tcp tcp, Optional<Tls> tls) throws IOException {
        InetSocketAddress address = new InetSocketAddress(tcp.host(), tcp.port());
        if (address.isUnresolved()) {
            throw new UnknownHostException("unknown host " + tcp.host());
        }
        return new Port()
                .open(
                        NettyServerBuilder.forAddress(
                                address, tls.map(Tls::server).orElseGet(InsecureServerCredentials::create)),
                        NioServerSocketChannel::new);
    }

    /** Refuses new calls, lets those under way run on for a while, and then cancels them. */
    public void shutDown(Duration grace) {
        List<Server> all = List.copyOf(servers);
        all.forEach(Server::shutdown);
        long deadline = System.nanoTime() + grace.toNanos();
        try {
            for (Server server : all) {
                server.awaitTermination(deadline - System.nanoTime(), TimeUnit.NANOSECONDS);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        all.forEach(Server::shutdownNow);
    }

    /**
     * One listening socket with its gRPC server. Shutting that down would bar new calls on its connections too, so it
     * waits until the socket is closed and the last connection has ended.
     */
    private final class Port extends ServerTransportFilter {
        /** The connections, and one for the socket itself. */
        private final AtomicInteger users = new AtomicInteger(1);

        private volatile @Nullable ServerChannel socket;
        private volatile @Nullable Server server;

        Binding open(NettyServerBuilder builder, Supplier<ServerChannel> sockets) throws IOException {
            builder.channelFactory(() -> socket = sockets.get())
                    .bossEventLoopGroup(loop.group())
                    .workerEventLoopGroup(loop.group())
                    .addTransportFilter(this)
                    .handshakeTimeout(handshakeTimeout.toNanos(), TimeUnit.NANOSECONDS)
                    .keepAliveTime(PING_SECONDS, TimeUnit.SECONDS)
                    .maxConcurrentCallsPerConnection(MAX_CALLS_PER_CONNECTION)
                    .maxInboundMetadataSize(MAX_HEADER_BYTES);
            services.accept(builder);
            Server started = builder.build().start();
            server = started;
            servers.add(started);
            return this::stopListening;
        }

        @SuppressWarnings("FutureReturnValueIgnored") // It is waited for, and a failure leaves nothing to do.
        private void stopListening() {
            if (socket != null) {
                socket.close().awaitUninterruptibly();
            }
            release();
        }

        @Override
        public Attributes transportReady(Attributes attributes) {
            users.incrementAndGet();
            return attributes;
        }

        /** The attributes are null for a connection that never became ready. */
        @Override
        public void transportTerminated(@Nullable Attributes attributes) {
            if (attributes != null) {
                release();
            }
        }

        private void release() {
            if (users.decrementAndGet() == 0 && server != null) {
                servers.remove(server);
                server.shutdownNow();
            }
        }
    }
}
