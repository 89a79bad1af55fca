package io.polywire.grpc.internal.dial;

import io.grpc.Status;
import io.polywire.grpc.internal.net.Address;
import io.polywire.grpc.internal.net.Causes;
import io.polywire.grpc.internal.net.Channels;
import io.polywire.grpc.internal.net.Loop;
import io.polywire.grpc.internal.net.Tls;
import io.polywire.grpc.internal.wire.Methods;
import io.polywire.proto.v1.Hello;
import io.polywire.spi.CoreSettings;
import io.polywire.spi.Scheduler;
import io.polywire.spi.TransportContext;
import io.polywire.spi.support.SocketDirectory;
import io.polywire.spi.support.SocketFile;
import java.net.BindException;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** Keeps one connection to each address or socket at which some search looks. Owned by the loop. */
final class Dialer {
    private static final Duration REVIEW_PAUSE = Duration.ofMillis(250);
    private static final Duration REDIAL_PAUSE = Duration.ofMillis(400);

    /** A connection, and the earliest time at which another may take its place. */
    private static final class Line {
        final Connection connection;
        final long redialAt = System.nanoTime() + REDIAL_PAUSE.toNanos();

        @Nullable
        String obstacle;

        Line(Connection connection) {
            this.connection = connection;
        }
    }

    final Loop loop;
    final Hello hello;
    final Duration connectTimeout;
    final Duration livenessTimeout;
    private final Scheduler scheduler;
    private final SocketDirectory directory;
    private final Optional<Tls> tls;
    /** By the address that was set, or by the identity of the socket that was found. */
    private final Map<Object, Line> lines = new HashMap<>();

    private final Set<Connection> open = new HashSet<>();
    private final Set<Search> unsatisfied = new HashSet<>();
    private Scheduler.@Nullable Timer reviewer;
    private boolean closed;

    Dialer(TransportContext context, Loop loop, SocketDirectory directory, Optional<Tls> tls) {
        this.loop = loop;
        this.directory = directory;
        this.tls = tls;
        scheduler = context.scheduler();
        connectTimeout = context.settings().get(CoreSettings.CONNECT_TIMEOUT);
        livenessTimeout = context.settings().get(CoreSettings.LIVENESS_TIMEOUT);
        hello = Hello.newBuilder()
                .setModule(context.moduleName())
                .setModuleId(context.moduleId())
                .setMaxMessageSize(context.settings().get(CoreSettings.MAX_MESSAGE_SIZE))
                .build();
    }

    /** Gives a search the connections that it needs now, and comes back to it for as long as it misses a peer. */
    void review(Search search) {
        search.update();
        Set<Connection> wanted = new HashSet<>();
        if (!search.closed && !closed) {
            for (Address address : search.addresses) {
                if (!take(address, address, search, wanted).isReady()) {
                    reviewSoon(search);
                }
            }
            for (SocketDirectory.Entry file : search.files) {
                // Another process may take over the file's name, which the directory does not report.
                if (!search.hasMet(file)) {
                    reviewSoon(search);
                    SocketFile.identify(file.path())
                            .ifPresent(socket -> take(socket, new Address.Unix(file.path()), search, wanted));
                }
            }
        }
        search.use(wanted);
    }

    private Connection take(Object key, Address address, Search search, Set<Connection> wanted) {
        Line line = lines.get(key);
        if (line != null && line.obstacle != null) {
            search.unreachable(line.obstacle);
        }
        if (line == null || (line.connection.hasEnded() && System.nanoTime() - line.redialAt >= 0)) {
            boolean again = line != null;
            line = new Line(dial(address));
            lines.put(key, line);
            if (again) {
                // Only the first attempt is worth holding up a new interface.
                line.connection.settled.complete(null);
            }
        }
        wanted.add(line.connection);
        return line.connection;
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The action cannot fail.
    private Connection dial(Address address) {
        Connection connection = new Connection(
                this,
                address,
                Channels.to(address, loop, tls)
                        .directExecutor()
                        .offloadExecutor(scheduler)
                        // Core decides what is sent again.
                        .disableRetry()
                        .maxInboundMessageSize(Methods.frameLimit(hello.getMaxMessageSize()))
                        .build());
        open.add(connection);
        connection.ended.thenRun(() -> open.remove(connection));
        connection.start();
        return connection;
    }

    /** Hears that a connection could not be made. The file of a process that has died is no obstacle, but litter. */
    void failed(Connection connection, Status status, String reason) {
        // The JDK throws a BindException when permission to connect is denied.
        boolean alive = status.getCode() == Status.Code.DEADLINE_EXCEEDED
                || (status.getCause() != null && Causes.root(status.getCause()) instanceof BindException);
        lines.forEach((key, line) -> {
            if (line.connection != connection) {
                return;
            }
            if (alive || key instanceof Address) {
                line.obstacle = reason;
            } else {
                directory.sweep();
            }
        });
    }

    /** Hears that no search uses a connection any more. */
    void release(Connection connection) {
        lines.values().removeIf(line -> line.connection == connection);
        connection.retire();
    }

    void reviewSoon(Search search) {
        unsatisfied.add(search);
        if (reviewer == null) {
            reviewer = loop.every(REVIEW_PAUSE, this::reviewUnsatisfied);
        }
    }

    private void reviewUnsatisfied() {
        List<Search> due = List.copyOf(unsatisfied);
        unsatisfied.clear();
        for (Search search : due) {
            search.forgetBroken();
            review(search);
        }
        if (unsatisfied.isEmpty() && reviewer != null) {
            reviewer.cancel();
            reviewer = null;
        }
    }

    /** Closes each connection once its calls have ended, and returns when that will be. */
    CompletableFuture<?> retire() {
        closed = true;
        List<Connection> all = List.copyOf(open);
        all.forEach(Connection::retire);
        return CompletableFuture.allOf(
                all.stream().map(connection -> connection.ended).toArray(CompletableFuture<?>[]::new));
    }

    void abort() {
        List.copyOf(open).forEach(connection -> connection.end("the transport is closed"));
    }
}
