package io.polywire.grpc;

import io.grpc.BindableService;
import io.grpc.ServerServiceDefinition;
import io.polywire.ErrorCode;
import io.polywire.InterfaceException;
import io.polywire.grpc.internal.net.Acceptor;
import io.polywire.grpc.internal.net.Keys;
import io.polywire.grpc.internal.net.Loop;
import io.polywire.grpc.internal.wire.StandardServices;
import io.polywire.spi.Binding;
import io.polywire.spi.CoreSettings;
import io.polywire.spi.support.OwnSocket;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/**
 * Serves generated gRPC code on a Unix socket, with no factory. Streaming methods work, and health and reflection are
 * served too. Thread-safe.
 *
 * <pre>{@code
 * try (var host = GrpcHost.at(Path.of("/run/myapp/backend.sock")).service(new Backend()).start()) {
 *     host.awaitClose();
 * }
 * }</pre>
 *
 * <p>It never displaces a live server or another file, takes over what a killed process left, and puts its file back if
 * that is deleted. Its threads do not keep the JVM alive.
 */
public final class GrpcHost implements AutoCloseable {
    private final Path path;
    private final Duration grace;
    private final StandardServices standard = new StandardServices();
    private final Loop loop = new Loop("polywire-grpc-host");
    private final ExecutorService handlers = Executors.newCachedThreadPool(Loop.threads("polywire-grpc-handler"));
    private final Acceptor acceptor;
    private final Binding socket;
    private final Thread exitHook = new Thread(this::close, "polywire-grpc-exit");
    private final CountDownLatch closed = new CountDownLatch(1);

    private GrpcHost(Builder builder) {
        path = builder.path;
        grace = builder.grace;
        int maxMessageSize = builder.maxMessageSize;
        // Of two services with one name the later is served, so users can bring their own health service.
        List<ServerServiceDefinition> services = new ArrayList<>(standard.all());
        for (ServerServiceDefinition service : builder.services) {
            services.add(UndecodableRequests.reported(service));
            standard.serving(service.getServiceDescriptor().getName());
        }
        acceptor = new Acceptor(
                loop,
                CoreSettings.CONNECT_TIMEOUT.defaultValue().orElseThrow(),
                server -> server.addServices(services).executor(handlers).maxInboundMessageSize(maxMessageSize));
        try {
            socket = new OwnSocket(
                    path, builder.permissions, "the host's path", acceptor::listen, loop::every, handlers);
        } catch (RuntimeException e) {
            stopThreads();
            throw e;
        }
    }

    /** Starts to describe a host at this path. A folder that is missing will be created. */
    public static Builder at(Path socket) {
        return new Builder(socket.toAbsolutePath());
    }

    /** Returns the socket's path. */
    public Path path() {
        return path;
    }

    /** Waits until the host has closed, as it does when the JVM shuts down, or until the thread is interrupted. */
    public void awaitClose() {
        try {
            closed.await();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /**
     * Removes the socket's file and refuses new calls. Those under way get the grace period; then they are cancelled and
     * their handlers interrupted. An interrupt cuts the grace period short. Closing again does nothing.
     */
    @Override
    public synchronized void close() {
        if (closed.getCount() == 0) {
            return;
        }
        standard.stopServing();
        socket.close();
        acceptor.shutDown(grace);
        stopThreads();
        try {
            Runtime.getRuntime().removeShutdownHook(exitHook);
        } catch (IllegalStateException shuttingDownAlready) {
            // The hook is running, or will find nothing to do.
        }
        closed.countDown();
    }

    private void stopThreads() {
        loop.close();
        handlers.shutdownNow();
    }

    /** Describes a host. Not thread-safe. */
    public static final class Builder {
        private final Path path;
        private final List<ServerServiceDefinition> services = new ArrayList<>();
        private Set<PosixFilePermission> permissions =
                Keys.SOCKET_PERMISSIONS.defaultValue().orElseThrow();
        private int maxMessageSize =
                CoreSettings.MAX_MESSAGE_SIZE.defaultValue().orElseThrow();
        private Duration grace = Duration.ofSeconds(5);
        private boolean closeOnExit = true;

        private Builder(Path path) {
            this.path = path;
        }

        /** Adds a service. Its handlers may block. */
        public Builder service(BindableService service) {
            return service(service.bindService());
        }

        /** Adds a service that is bound already, as one with interceptors is. */
        public Builder service(ServerServiceDefinition service) {
            services.add(Objects.requireNonNull(service, "service"));
            return this;
        }

        /** Says who may connect. By default only the same user may. */
        public Builder socketPermissions(Set<PosixFilePermission> permissions) {
            this.permissions = Set.copyOf(permissions);
            return this;
        }

        /** Limits a request's size, in bytes; a larger one gets {@code RESOURCE_EXHAUSTED}. The default is 16 MiB. */
        public Builder maxMessageSize(int bytes) {
            if (bytes < 1) {
                throw new InterfaceException(ErrorCode.INVALID_ARGUMENT, "A size limit must be positive, not " + bytes);
            }
            maxMessageSize = bytes;
            return this;
        }

        /** Says how long {@link GrpcHost#close()} lets calls run on. The default is 5 s. */
        public Builder closeGrace(Duration grace) {
            this.grace = Objects.requireNonNull(grace, "grace");
            return this;
        }

        /** Says whether the host closes itself when the JVM shuts down, as on SIGTERM. By default it does. */
        public Builder closeOnExit(boolean close) {
            closeOnExit = close;
            return this;
        }

        /**
         * Claims the path, and returns once calls are served.
         *
         * @throws InterfaceException with {@link ErrorCode#ALREADY_EXISTS} if a live server has the path, and with
         *     another code if it is some other file or cannot be written
         */
        public GrpcHost start() {
            GrpcHost host = new GrpcHost(this);
            if (closeOnExit) {
                Runtime.getRuntime().addShutdownHook(host.exitHook);
            }
            return host;
        }
    }
}
