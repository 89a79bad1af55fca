package io.polywire.grpc;

import com.google.protobuf.MessageLite;
import io.grpc.Channel;
import io.grpc.ConnectivityState;
import io.grpc.ManagedChannel;
import io.polywire.ErrorCode;
import io.polywire.InterfaceException;
import io.polywire.grpc.internal.net.Address;
import io.polywire.grpc.internal.net.Causes;
import io.polywire.grpc.internal.net.Channels;
import io.polywire.grpc.internal.net.Loop;
import io.polywire.spi.CoreSettings;
import io.polywire.spi.support.SocketFile;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;

/**
 * A connection to any gRPC server on a Unix socket, for generated stubs and for calls by name, with no factory. It
 * connects again by itself when the server comes back. Thread-safe.
 *
 * <pre>{@code
 * try (var client = GrpcClient.connect(Path.of("/run/myapp/backend.sock"), Duration.ofSeconds(5))) {
 *     var stub = client.stub(BackendGrpc::newBlockingStub);
 *     var status = client.call("myapp.Backend/GetStatus", request, StatusReply.class, Duration.ofSeconds(1));
 * }
 * }</pre>
 */
public final class GrpcClient implements AutoCloseable {
    private static final Duration REDIAL_PAUSE = Duration.ofMillis(250);
    private static final long GRACE_SECONDS = 2;

    private final Path path;
    private final Loop loop = new Loop("polywire-grpc-client");
    private final ExecutorService callbacks = Executors.newCachedThreadPool(Loop.threads("polywire-grpc-callback"));
    private final ManagedChannel channel;

    private GrpcClient(Path path, int maxMessageSize) {
        this.path = path;
        channel = Channels.to(new Address.Unix(path), loop, Optional.empty())
                .executor(callbacks)
                .offloadExecutor(callbacks)
                .disableRetry()
                .maxInboundMessageSize(maxMessageSize)
                .build();
        // gRPC's own pause between attempts grows to two minutes.
        loop.every(REDIAL_PAUSE, () -> {
            if (channel.getState(true) == ConnectivityState.TRANSIENT_FAILURE) {
                channel.resetConnectBackoff();
            }
        });
    }

    /** Like {@link #connect(Path, Duration, int)}, for replies of up to 16 MiB. */
    public static GrpcClient connect(Path socket, Duration timeout) {
        return connect(
                socket, timeout, CoreSettings.MAX_MESSAGE_SIZE.defaultValue().orElseThrow());
    }

    /**
     * Connects, waiting for a server that is not there yet.
     *
     * @param maxMessageSize the largest reply, in bytes; a larger one fails its call with {@code RESOURCE_EXHAUSTED}
     * @throws InterfaceException with {@link ErrorCode#UNAVAILABLE} and the cause, if no server answered in time
     */
    public static GrpcClient connect(Path socket, Duration timeout, int maxMessageSize) {
        if (maxMessageSize < 1) {
            throw new InterfaceException(
                    ErrorCode.INVALID_ARGUMENT, "A size limit must be positive, not " + maxMessageSize);
        }
        GrpcClient client = new GrpcClient(socket.toAbsolutePath(), maxMessageSize);
        try {
            client.awaitReady(timeout);
            return client;
        } catch (RuntimeException e) {
            client.close();
            throw e;
        }
    }

    private void awaitReady(Duration timeout) {
        long start = System.nanoTime();
        for (ConnectivityState state = channel.getState(true);
                state != ConnectivityState.READY;
                state = channel.getState(true)) {
            CountDownLatch changed = new CountDownLatch(1);
            channel.notifyWhenStateChanged(state, changed::countDown);
            long left = TimeUnit.NANOSECONDS.convert(timeout) - (System.nanoTime() - start);
            try {
                if (left <= 0 || !changed.await(left, TimeUnit.NANOSECONDS)) {
                    throw new InterfaceException(
                            ErrorCode.UNAVAILABLE, "No gRPC server answered at " + path + " in time: " + obstacle());
                }
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new InterfaceException(ErrorCode.CANCELLED, "Connecting to " + path + " was interrupted", e);
            }
        }
    }

    private String obstacle() {
        try {
            SocketFile.connect(path).close();
            return "something listens there, but has not answered in HTTP/2";
        } catch (IOException e) {
            return Causes.of(e);
        }
    }

    /** Returns a generated stub, as in {@code stub(BackendGrpc::newBlockingStub)}. Its calls fail in gRPC's own way. */
    public <S> S stub(Function<Channel, S> constructor) {
        return constructor.apply(channel);
    }

    /**
     * Calls a unary method, waiting for a server that is away.
     *
     * @param method the full name, such as {@code myapp.Backend/GetStatus}
     * @throws InterfaceException with the call's status as its code, and with how far the call got
     */
    public <R extends MessageLite> R call(String method, MessageLite request, Class<R> response, Duration timeout) {
        if (channel.isShutdown()) {
            throw new InterfaceException(ErrorCode.FAILED_PRECONDITION, "The client of " + path + " is closed");
        }
        return CallByName.make(channel, method, request, response, timeout);
    }

    /** Disconnects. Calls under way get two seconds, and are then cancelled. Closing again does nothing. */
    @Override
    public void close() {
        try {
            channel.shutdown().awaitTermination(GRACE_SECONDS, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        channel.shutdownNow();
        loop.close();
        callbacks.shutdown();
    }
}
