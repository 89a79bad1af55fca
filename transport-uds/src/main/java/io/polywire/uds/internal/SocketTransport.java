package io.polywire.uds.internal;

import io.polywire.spi.Binding;
import io.polywire.spi.Capability;
import io.polywire.spi.Endpoint;
import io.polywire.spi.ExchangeHandler;
import io.polywire.spi.LocalEndpoint;
import io.polywire.spi.Presence;
import io.polywire.spi.PublisherBinding;
import io.polywire.spi.PublisherPort;
import io.polywire.spi.ServerLink;
import io.polywire.spi.SubscriberPort;
import io.polywire.spi.Transport;
import io.polywire.spi.TransportContext;
import io.polywire.spi.support.OwnSocket;
import io.polywire.spi.support.SocketDirectory;
import io.polywire.uds.internal.accept.Acceptor;
import io.polywire.uds.internal.accept.Listener;
import io.polywire.uds.internal.accept.Listeners;
import io.polywire.uds.internal.connection.Connections;
import io.polywire.uds.internal.connection.Wiring;
import io.polywire.uds.internal.dial.Dialer;
import io.polywire.uds.internal.dial.Dialers;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Servers and subscribers listen and have files; clients and publishers watch for those and dial them. */
public final class SocketTransport implements Transport {
    private static final Duration FLUSH_PATIENCE = Duration.ofSeconds(1);

    private final TransportContext context;
    private final Medium medium;
    private final Connections connections;
    private final Acceptor acceptor;
    private final Dialers dialers;
    /** Everything that is bound, for peers that ask who is here. */
    private final Set<Endpoint> endpoints = ConcurrentHashMap.newKeySet();

    private final Listeners shared = new Listeners(() -> List.copyOf(endpoints));
    private volatile @Nullable SocketDirectory directory;

    public SocketTransport(TransportContext context, Medium medium) {
        this.context = context;
        this.medium = medium;
        Wiring wiring = medium.wiring(context);
        connections = new Connections(context.scheduler());
        acceptor = new Acceptor(wiring, connections);
        dialers = new Dialers(wiring, connections, () -> directory().sweep());
    }

    @Override
    public Set<Capability> capabilities() {
        return Set.of(Capability.CROSS_PROCESS, Capability.PEER_CREDENTIALS);
    }

    @Override
    public void start() {
        directory = new SocketDirectory(
                context,
                medium::prepareFolder,
                medium.suffix(),
                medium.mode(context.settings()),
                path -> acceptor.listen(path, shared));
    }

    private SocketDirectory directory() {
        return Objects.requireNonNull(directory);
    }

    @Override
    public Binding serve(LocalEndpoint local, ExchangeHandler handler) {
        return listen(local, Listener.server(local.endpoint(), handler));
    }

    @Override
    public Binding subscribe(LocalEndpoint local, SubscriberPort port) {
        return listen(local, Listener.subscriber(local.endpoint(), port));
    }

    private Binding listen(LocalEndpoint local, Listener listener) {
        Optional<Path> ownPath = medium.ownPath(local.settings());
        Listeners listeners = ownPath.isPresent() ? new Listeners(() -> List.of(local.endpoint())) : shared;
        // A peer may attach as soon as the file is there, so the listener comes first and goes last.
        Binding registration = listeners.add(listener);
        Binding file;
        try {
            file = ownPath.isPresent()
                    ? new OwnSocket(
                            ownPath.get(),
                            medium.mode(local.settings()),
                            SocketSettings.SOCKET_PATH.key(),
                            path -> acceptor.listen(path, listeners),
                            context.scheduler()::every,
                            context.scheduler())
                    : directory().announce(local.endpoint());
        } catch (RuntimeException | LinkageError e) {
            registration.close();
            throw e;
        }
        endpoints.add(local.endpoint());
        return () -> {
            endpoints.remove(local.endpoint());
            file.close();
            registration.close();
        };
    }

    @Override
    public Binding connect(LocalEndpoint local, Presence<ServerLink> servers) {
        return dial(local, dialers.client(local.endpoint(), servers));
    }

    @Override
    public PublisherBinding advertise(LocalEndpoint local, PublisherPort port) {
        if (medium.ownPath(local.settings()).isEmpty()) {
            directory().listen();
        }
        Binding dialing = dial(local, dialers.publisher(local.endpoint(), port));
        endpoints.add(local.endpoint());
        return () -> {
            endpoints.remove(local.endpoint());
            dialing.close();
        };
    }

    private Binding dial(LocalEndpoint local, Dialer dialer) {
        Optional<Path> ownPath = medium.ownPath(local.settings());
        ownPath.ifPresent(path -> dialer.update(List.of(new SocketDirectory.Entry(path, ""))));
        Binding watch = ownPath.isPresent() ? () -> {} : directory().watch(local.endpoint(), dialer::update);
        dialer.awaitFirstAnswers();
        return () -> {
            watch.close();
            dialer.close();
        };
    }

    @Override
    public List<Endpoint> discover(Duration timeout) {
        return Stream.concat(endpoints.stream(), dialers.list(directory().factories(), timeout).stream())
                .distinct()
                .toList();
    }

    @Override
    public void close() {
        SocketDirectory opened = directory;
        if (opened != null) {
            opened.close();
        }
        acceptor.close();
        dialers.close();
        connections.close(FLUSH_PATIENCE);
    }
}
