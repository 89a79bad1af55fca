package io.polywire.grpc.internal.net;

import io.grpc.netty.shaded.io.netty.channel.EventLoopGroup;
import io.grpc.netty.shaded.io.netty.channel.MultiThreadIoEventLoopGroup;
import io.grpc.netty.shaded.io.netty.channel.nio.NioIoHandler;
import io.grpc.netty.shaded.io.netty.util.concurrent.DefaultThreadFactory;
import io.polywire.spi.Scheduler;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * The one thread that does the I/O of some servers and channels, and owns their state. It starts, and Netty loads, at
 * its first use. Tasks that come after {@link #close()} are dropped. Thread-safe.
 */
public final class Loop implements Executor, AutoCloseable {
    private static final long CLOSE_SECONDS = 5;

    private final String name;

    // Written under this.
    private volatile @Nullable EventLoopGroup group;
    private boolean closed;

    public Loop(String name) {
        this.name = name;
    }

    /** Returns a source of numbered threads that do not keep the JVM alive. */
    public static ThreadFactory threads(String name) {
        return new DefaultThreadFactory(name, true);
    }

    EventLoopGroup group() {
        EventLoopGroup running = group;
        return running != null ? running : start();
    }

    private synchronized EventLoopGroup start() {
        if (group == null) {
            if (closed) {
                throw new RejectedExecutionException("closed");
            }
            group = new MultiThreadIoEventLoopGroup(1, threads(name), NioIoHandler.newFactory());
        }
        return group;
    }

    public boolean isStarted() {
        return group != null;
    }

    @Override
    public void execute(Runnable task) {
        try {
            group().execute(task);
        } catch (RejectedExecutionException closedMeanwhile) {
            // Its connections are closed, so there is nothing left for the task to act on.
        }
    }

    /** Runs a task and waits for it, without regard to interrupts. Not for the loop's own thread. */
    public void call(Runnable task) {
        CompletableFuture.runAsync(task, group()).join();
    }

    /** Runs a task again and again with this pause. A stopped process does not make up for the runs that it missed. */
    public Scheduler.Timer every(Duration pause, Runnable task) {
        Future<?> pending =
                group().scheduleWithFixedDelay(task, pause.toNanos(), pause.toNanos(), TimeUnit.NANOSECONDS);
        return () -> pending.cancel(false);
    }

    /** Closes every connection, and ends the thread. */
    @Override
    public void close() {
        EventLoopGroup running;
        synchronized (this) {
            closed = true;
            running = group;
        }
        if (running != null) {
            running.shutdownGracefully(0, CLOSE_SECONDS, TimeUnit.SECONDS)
                    .awaitUninterruptibly(CLOSE_SECONDS, TimeUnit.SECONDS);
        }
    }
}
