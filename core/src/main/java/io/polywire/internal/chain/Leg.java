package io.polywire.internal.chain;

import io.polywire.InterfaceEvent;
import io.polywire.ProtocolType;
import io.polywire.internal.threads.Threads;
import io.polywire.spi.Binding;
import java.time.Duration;
import java.util.Optional;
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
    private final Attachment attachment;

    // Written under this, which is held while the transport binds and so never taken on a transport's callback.
    private volatile @Nullable Bound bound;
    private volatile @Nullable Throwable failure;
    private boolean retryPending;
    private boolean failureReported;

    Leg(ChainedInterface user, Attachment attachment, ProtocolType protocol, int rank) {
        this.user = user;
        this.protocol = protocol;
        this.rank = rank;
        this.attachment = attachment;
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
        if (current != null && !attachment.wantedOn(protocol).equals(Optional.of(current.uptime()))) {
            withdraw(current.route());
        }
    }

    synchronized void reconcile() {
        Optional<TransportSlot.Uptime> target = attachment.wantedOn(protocol);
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
            forgetFailure();
        }
    }

    /**
     * Reports the present failure once, and tries again later. That waits until the interface is attached, since until
     * then its creation may fail, and say why itself.
     */
    synchronized void followUpFailure() {
        Throwable current = failure;
        if (current == null || !attachment.isAttached()) {
            return;
        }
        if (!failureReported) {
            failureReported = true;
            emit(InterfaceEvent.Kind.TRANSPORT_LOST, "cannot use this transport: " + TransportSlot.explain(current));
        }
        retryLater();
    }

    private void forgetFailure() {
        failure = null;
        failureReported = false;
    }

    private void emit(InterfaceEvent.Kind kind, String story) {
        user.spec.events().emit(kind, protocol, story);
    }

    private void bind(TransportSlot.Uptime uptime) {
        Route route = new Route(
                protocol, rank, uptime, user.spec.definition(), user.ledger().on(protocol));
        try {
            bound = new Bound(uptime, route, user.bind(route));
        } catch (RuntimeException | LinkageError e) {
            withdraw(route);
            failure = e;
            followUpFailure();
            return;
        }
        if (failureReported) {
            emit(InterfaceEvent.Kind.TRANSPORT_BACK, "can use this transport now");
        }
        forgetFailure();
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
