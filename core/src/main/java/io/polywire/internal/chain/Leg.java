package io.polywire.internal.chain;

import io.polywire.ErrorCode;
import io.polywire.InterfaceEvent;
import io.polywire.InterfaceException;
import io.polywire.ProtocolType;
import io.polywire.internal.threads.Threads;
import io.polywire.spi.Binding;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps one interface bound to one transport whenever that is up, and tries again if binding fails. */
final class Leg {
    private static final Logger LOG = LoggerFactory.getLogger(Leg.class);
    private static final Duration RETRY = Duration.ofMillis(500);

    private record Bound(TransportSlot.Uptime uptime, Route route, Binding binding) {}

    private final ChainedInterface user;
    private final ProtocolType protocol;
    private final int rank;
    private final Supplier<Optional<TransportSlot.Uptime>> wanted;

    // Written under this, which is held while the transport binds and so never taken on a transport's callback.
    private volatile @Nullable Bound bound;
    private volatile @Nullable Throwable failure;
    private boolean retryPending;
    private boolean everTried;

    /** The supplier says where the interface should be bound now, if anywhere. */
    Leg(ChainedInterface user, ProtocolType protocol, int rank, Supplier<Optional<TransportSlot.Uptime>> wanted) {
        this.user = user;
        this.protocol = protocol;
        this.rank = rank;
        this.wanted = wanted;
    }

    Optional<Route> route() {
        return Optional.ofNullable(bound).map(Bound::route).filter(Route::isOpen);
    }

    /** Returns why the last attempt to bind failed. */
    Optional<Throwable> failure() {
        return Optional.ofNullable(failure);
    }

    void withdrawIfLost() {
        Bound current = bound;
        if (current != null && !wanted.get().equals(Optional.of(current.uptime()))) {
            withdraw(current.route());
        }
    }

    synchronized void reconcile() {
        Optional<TransportSlot.Uptime> target = wanted.get();
        Bound current = bound;
        if (current != null) {
            if (target.equals(Optional.of(current.uptime()))) {
                return;
            }
            unbind(current);
        }
        if (target.isPresent()) {
            bind(target.get());
        } else {
            failure = null;
        }
        everTried = true;
    }

    static boolean isTaken(Throwable failure) {
        return failure instanceof InterfaceException known && known.code() == ErrorCode.ALREADY_EXISTS;
    }

    private void bind(TransportSlot.Uptime uptime) {
        Route route = new Route(
                protocol, rank, uptime, user.spec.definition(), user.ledger().on(protocol));
        try {
            bound = new Bound(uptime, route, user.bind(route));
        } catch (RuntimeException | LinkageError e) {
            withdraw(route);
            // A name that is taken at the first attempt fails the creation, which says so itself.
            if (failure == null && (everTried || !isTaken(e))) {
                user.spec
                        .events()
                        .emit(
                                InterfaceEvent.Kind.TRANSPORT_LOST,
                                protocol,
                                "cannot use this transport: " + TransportSlot.explain(e));
            }
            failure = e;
            retryLater();
            return;
        }
        if (failure != null) {
            failure = null;
            user.spec.events().emit(InterfaceEvent.Kind.TRANSPORT_BACK, protocol, "can use this transport now");
        }
        user.bound(route);
    }

    private void unbind(Bound current) {
        bound = null;
        withdraw(current.route());
        try {
            current.binding().close();
        } catch (RuntimeException e) {
            LOG.warn("The {} did not leave {} cleanly", user.spec, protocol, e);
        }
    }

    private void withdraw(Route route) {
        if (route.close()) {
            user.withdraw(route);
        }
    }

    private void retryLater() {
        if (!retryPending) {
            retryPending = true;
            Threads threads = user.spec.threads();
            threads.after(RETRY, () -> threads.execute(this::retry));
        }
    }

    private synchronized void retry() {
        retryPending = false;
        reconcile();
    }
}
