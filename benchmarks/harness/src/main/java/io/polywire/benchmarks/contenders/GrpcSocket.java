package io.polywire.benchmarks.contenders;

import io.grpc.Drainable;
import io.grpc.KnownLength;
import io.grpc.ManagedChannel;
import io.grpc.MethodDescriptor;
import io.grpc.Server;
import io.grpc.ServerCallHandler;
import io.grpc.ServerServiceDefinition;
import io.grpc.netty.shaded.io.grpc.netty.NettyChannelBuilder;
import io.grpc.netty.shaded.io.grpc.netty.NettyServerBuilder;
import io.grpc.netty.shaded.io.netty.channel.ChannelOption;
import io.grpc.netty.shaded.io.netty.channel.EventLoopGroup;
import io.grpc.netty.shaded.io.netty.channel.MultiThreadIoEventLoopGroup;
import io.grpc.netty.shaded.io.netty.channel.epoll.EpollDomainSocketChannel;
import io.grpc.netty.shaded.io.netty.channel.epoll.EpollIoHandler;
import io.grpc.netty.shaded.io.netty.channel.epoll.EpollServerDomainSocketChannel;
import io.grpc.netty.shaded.io.netty.channel.unix.DomainSocketAddress;
import io.polywire.benchmarks.harness.Stage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;

/**
 * grpc-java on a Unix socket, with its default executors and flow control. It has to be given event loops for such a
 * socket; these are of the kind and number that it picks by itself on Linux.
 */
final class GrpcSocket {
    private static final String SERVICE = "benchmark.Baseline";
    private static final int DEFAULT_THREADS = 0;

    private GrpcSocket() {}

    static MethodDescriptor<byte[], byte[]> method(MethodDescriptor.MethodType type, String name) {
        return MethodDescriptor.newBuilder(new Bytes(), new Bytes())
                .setType(type)
                .setFullMethodName(MethodDescriptor.generateFullMethodName(SERVICE, name))
                .build();
    }

    static void serve(Stage stage, MethodDescriptor<byte[], byte[]> method, ServerCallHandler<byte[], byte[]> handler)
            throws IOException {
        Server server = NettyServerBuilder.forAddress(address(stage))
                .channelType(EpollServerDomainSocketChannel.class)
                .bossEventLoopGroup(eventLoops(1))
                .workerEventLoopGroup(eventLoops(DEFAULT_THREADS))
                .withChildOption(ChannelOption.SO_KEEPALIVE, null)
                .addService(ServerServiceDefinition.builder(SERVICE)
                        .addMethod(method, handler)
                        .build())
                .build()
                .start();
        stage.<AutoCloseable>closeLater(server::shutdownNow);
    }

    static ManagedChannel connect(Stage stage) {
        ManagedChannel channel = NettyChannelBuilder.forAddress(address(stage))
                .channelType(EpollDomainSocketChannel.class, DomainSocketAddress.class)
                .eventLoopGroup(eventLoops(DEFAULT_THREADS))
                .withOption(ChannelOption.SO_KEEPALIVE, null)
                .overrideAuthority("localhost")
                .usePlaintext()
                .build();
        stage.<AutoCloseable>closeLater(channel::shutdownNow);
        return channel;
    }

    private static EventLoopGroup eventLoops(int threads) {
        return new MultiThreadIoEventLoopGroup(threads, EpollIoHandler.newFactory());
    }

    private static DomainSocketAddress address(Stage stage) {
        return new DomainSocketAddress(stage.directory().resolve("grpc.sock").toString());
    }

    private static final class Bytes implements MethodDescriptor.Marshaller<byte[]> {
        @Override
        public InputStream stream(byte[] value) {
            return new Outgoing(value);
        }

        @Override
        public byte[] parse(InputStream stream) {
            try {
                // readAllBytes would take 8 KiB for each small message.
                return stream instanceof KnownLength ? stream.readNBytes(stream.available()) : stream.readAllBytes();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }

    /** Takes the same short path into gRPC's frames as a protobuf message does. */
    private static final class Outgoing extends ByteArrayInputStream implements KnownLength, Drainable {
        Outgoing(byte[] bytes) {
            super(bytes);
        }

        @Override
        public int drainTo(OutputStream target) throws IOException {
            return (int) transferTo(target);
        }
    }
}
