package io.polywire.grpc.internal.listen;

import io.polywire.ErrorCode;
import io.polywire.InterfaceException;
import io.polywire.InterfaceType;
import io.polywire.grpc.internal.net.Acceptor;
import io.polywire.grpc.internal.net.Address;
import io.polywire.grpc.internal.net.Causes;
import io.polywire.grpc.internal.net.Keys;
import io.polywire.grpc.internal.net.Loop;
import io.polywire.grpc.internal.net.Tls;
import io.polywire.spi.Binding;
import io.polywire.spi.CoreSettings;
import io.polywire.spi.Endpoint;
import io.polywire.spi.Settings;
import io.polywire.spi.TransportContext;
import io.polywire.spi.support.OwnSocket;
import io.polywire.spi.support.RunDirectory;
import io.polywire.spi.support.SocketDirectory;
import java.io.IOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The way into the listening side from other threads. Nothing listens until the first offer, so a factory that only
 * calls can share its settings with the one that serves. Thread-safe.
 */
public final class Offers {
    private final TransportContext context;
    private final Settings settings;
    private final Loop loop;
    private final Optional<Tls> tls;
    private final SocketDirectory directory;

    // Guarded by itself, which is taken before this and never under it.
    private final Map<Address, Binding> listening = new HashMap<>();

    // Guarded by this. They are made late because that loads gRPC.
    private @Nullable Listener listener;
    private @Nullable Acceptor acceptor;

    public Offers(TransportContext context, Loop loop, Optional<Tls> tls) {
        this.context = context;
        this.loop = loop;
        this.tls = tls;
        settings = context.settings();
        directory = new SocketDirectory(
                context,
                () -> RunDirectory.prepare(settings),
                "grpc",
                settings.get(Keys.SOCKET_PERMISSIONS),
                path -> acceptor().listen(path));
    }

    public SocketDirectory directory() {
        return directory;
    }

    /** Makes an interface reachable in the run directory and at {@code grpc.listen}, until the binding is closed. */
    public Binding open(Offer offer) {
        Listener target = listener();
        Binding file = claim(offer.endpoint());
        Binding offered = () -> {
            file.close();
            loop.call(() -> target.remove(offer));
        };
        try {
            // In this order, a stock client that waits for the address finds the first method there.
            loop.call(() -> target.add(offer));
            listenAtAddresses();
        } catch (RuntimeException e) {
            offered.close();
            throw e;
        }
        return offered;
    }

    /** Nobody looks for a publisher by its name, so it needs no file of its own. */
    private Binding claim(Endpoint endpoint) {
        if (endpoint.type() != InterfaceType.PUBLISHER) {
            return directory.announce(endpoint);
        }
        directory.listen();
        return () -> {};
    }

    private void listenAtAddresses() {
        synchronized (listening) {
            settings.get(Keys.LISTEN).forEach(address -> listening.computeIfAbsent(address, this::listen));
        }
    }

    private Binding listen(Address address) {
        try {
            return address instanceof Address.Unix unix
                    ? new OwnSocket(
                            unix.path(),
                            settings.get(Keys.SOCKET_PERMISSIONS),
                            Keys.LISTEN.key(),
                            acceptor()::listen,
                            context.scheduler()::every,
                            context.scheduler())
                    : acceptor().listen((Address.Tcp) address, tls);
        } catch (IOException | InterfaceException e) {
            // ALREADY_EXISTS would say that the interface has a twin, but it is only the address that is taken.
            throw new InterfaceException(
                    ErrorCode.FAILED_PRECONDITION,
                    "cannot listen at " + address + " (" + Keys.LISTEN + "): " + Causes.of(e),
                    e);
        }
    }

    private synchronized Listener listener() {
        if (listener == null) {
            listener = new Listener(loop, settings);
        }
        return listener;
    }

    private synchronized Acceptor acceptor() {
        if (acceptor == null) {
            acceptor = new Acceptor(loop, settings.get(CoreSettings.CONNECT_TIMEOUT), listener()::install);
        }
        return acceptor;
    }

    private synchronized boolean hasListened() {
        return acceptor != null;
    }

    /** Removes the files and stops listening, and gives the last replies this long to get out. */
    public void close(Duration grace) {
        directory.close();
        synchronized (listening) {
            listening.values().forEach(Binding::close);
        }
        if (hasListened()) {
            loop.call(listener()::close);
            acceptor().shutDown(grace);
        }
    }
}
