package io.polywire.grpc.internal.net;

import io.grpc.InsecureChannelCredentials;
import io.grpc.ManagedChannelBuilder;
import io.grpc.netty.shaded.io.grpc.netty.NettyChannelBuilder;
import io.grpc.netty.shaded.io.netty.channel.Channel;
import io.grpc.netty.shaded.io.netty.channel.ChannelHandlerContext;
import io.grpc.netty.shaded.io.netty.channel.ChannelOption;
import io.grpc.netty.shaded.io.netty.channel.ChannelOutboundHandlerAdapter;
import io.grpc.netty.shaded.io.netty.channel.ChannelPromise;
import io.grpc.netty.shaded.io.netty.channel.socket.nio.NioDomainSocketChannel;
import io.grpc.netty.shaded.io.netty.channel.socket.nio.NioSocketChannel;
import io.polywire.spi.support.ShortPath;
import java.io.IOException;
import java.net.SocketAddress;
import java.net.UnixDomainSocketAddress;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.TimeUnit;

/** Sets up gRPC channels on a {@link Loop}. */
public final class Channels {
    /** gRPC takes an idle timeout of this length for none. */
    private static final long NEVER_IDLE_DAYS = 30;

    private Channels() {}

    /** Starts to build a channel. TLS applies to TCP alone. */
    public static ManagedChannelBuilder<?> to(Address address, Loop loop, Optional<Tls> tls) {
        NettyChannelBuilder builder =
                address instanceof Address.Unix unix ? toUnix(unix.path()) : toTcp((Address.Tcp) address, tls);
        return builder.eventLoopGroup(loop.group())
                .maxInboundMetadataSize(Acceptor.MAX_HEADER_BYTES)
                .disableServiceConfigLookUp()
                .idleTimeout(NEVER_IDLE_DAYS, TimeUnit.DAYS);
    }

    private static NettyChannelBuilder toUnix(Path path) {
        return NettyChannelBuilder.forAddress(UnixDomainSocketAddress.of(path), InsecureChannelCredentials.create())
                .channelFactory(() -> unixChannel(path), UnixDomainSocketAddress.class)
                // A Unix socket has no such option, and Netty would warn of it on each connection.
                .withOption(ChannelOption.SO_KEEPALIVE, null)
                // The default is the path, which strict servers refuse.
                .overrideAuthority("localhost");
    }

    private static NettyChannelBuilder toTcp(Address.Tcp tcp, Optional<Tls> tls) {
        NettyChannelBuilder builder = NettyChannelBuilder.forAddress(
                        tcp.host(), tcp.port(), tls.map(Tls::client).orElseGet(InsecureChannelCredentials::create))
                .channelType(NioSocketChannel.class);
        tls.flatMap(Tls::serverName).ifPresent(builder::overrideAuthority);
        return builder;
    }

    private static Channel unixChannel(Path path) {
        Channel channel = new NioDomainSocketChannel();
        channel.pipeline().addFirst(new ChannelOutboundHandlerAdapter() {
            /** The path may be too long for a socket address. Netty connects before this returns. */
            @Override
            @SuppressWarnings("FutureReturnValueIgnored") // It is the promise.
            public void connect(
                    ChannelHandlerContext context, SocketAddress remote, SocketAddress local, ChannelPromise promise)
                    throws IOException {
                ShortPath.toSocket(path, near -> context.connect(UnixDomainSocketAddress.of(near), local, promise));
            }
        });
        return channel;
    }
}
