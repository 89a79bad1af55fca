package io.polywire.mqtt.internal;

import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.EventLoop;
import io.netty.channel.IoEventLoop;
import io.netty.channel.IoHandlerFactory;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.SingleThreadIoEventLoop;
import io.netty.channel.epoll.Epoll;
import io.netty.channel.epoll.EpollIoHandler;
import io.netty.channel.nio.NioIoHandler;
import io.netty.util.concurrent.DefaultThreadFactory;
import io.polywire.broker.access.EventThreads;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;

/**
 * The client's one event loop. It keeps hold of the socket, since the client itself can neither give up an attempt to
 * connect nor leave a broker that has stopped reading. Thread-safe.
 */
final class ClientLoop implements AutoCloseable {
    private final EventThreads threads = new EventThreads(new DefaultThreadFactory("polywire-mqtt"));
    private final MultiThreadIoEventLoopGroup group;
    /** Completes with the socket of the latest attempt. Attempts do not overlap. */
    private volatile CompletableFuture<Channel> socket = new CompletableFuture<>();

    ClientLoop() {
        // The client picks its kind of socket by the same test.
        IoHandlerFactory io = Epoll.isAvailable() ? EpollIoHandler.newFactory() : NioIoHandler.newFactory();
        group = new MultiThreadIoEventLoopGroup(1, threads, io) {
            @Override
            protected IoEventLoop newChild(Executor executor, IoHandlerFactory handlers, Object... arguments) {
                return new SingleThreadIoEventLoop(this, executor, handlers) {
                    @Override
                    public ChannelFuture register(Channel channel) {
                        ChannelFuture registered = super.register(channel);
                        socket.complete(channel);
                        return registered;
                    }
                };
            }
        };
    }

    Executor group() {
        return group;
    }

    EventLoop loop() {
        return group.next();
    }

    /** Returns the socket that the client opens next. */
    CompletionStage<Channel> nextSocket() {
        CompletableFuture<Channel> next = new CompletableFuture<>();
        socket = next;
        return next;
    }

    @Override
    @SuppressWarnings("FutureReturnValueIgnored") // Joining the thread waits for it.
    public void close() {
        // The quiet period lets the client finish the tasks by which it forgets this loop.
        group.shutdownGracefully(1, 1_000, TimeUnit.MILLISECONDS);
        threads.join();
    }
}
