package io.polywire.internal.chain;

import io.polywire.ErrorCode;
import io.polywire.InterfaceException;
import io.polywire.ProtocolType;
import io.polywire.ProtocolUnavailableException;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** One interface's place on every transport of its chain. */
final class Attachment {
    private final ChainedInterface user;
    private final Transports transports;
    /** Empty for the default chain, which also takes in providers that are registered later. */
    private final List<ProtocolType> ownChain;

    private final Map<ProtocolType, Leg> legs = new ConcurrentHashMap<>();
    private volatile boolean attached;
    private volatile boolean closed;

    Attachment(ChainedInterface user, Transports transports) {
        this.user = user;
        this.transports = transports;
        List<ProtocolType> pinned = user.spec.options().protocols();
        this.ownChain = pinned.isEmpty() ? transports.ownChain(user.spec.type()) : pinned;
    }

    /** Binds in chain order, so that of two rival servers the first transport picks the one that stays. */
    void open() {
        List<TransportSlot> members = transports.members(ownChain);
        transports.awaitFirstAttempts(members);
        for (TransportSlot slot : members) {
            Leg leg = leg(slot.protocol());
            leg.reconcile();
            if (leg.failure().orElse(null) instanceof InterfaceException taken
                    && taken.code() == ErrorCode.ALREADY_EXISTS) {
                throw new InterfaceException(
                        ErrorCode.ALREADY_EXISTS,
                        "The " + user.spec + " with the module id '"
                                + user.spec.local("").endpoint().moduleId() + "' exists already on " + slot.protocol()
                                + ": " + taken.getMessage() + ". Replicas need different module ids",
                        taken);
            }
        }
        if (protocols().isEmpty()
                && (user.spec.options().failFast() || members.stream().noneMatch(this::mayComeUp))) {
            throw new ProtocolUnavailableException(
                    "No transport can carry the " + user.spec + ":", reasons("not bound"));
        }
        attached = true;
        transports.attach(this);
        for (TransportSlot slot : members) {
            Leg leg = leg(slot.protocol());
            if (leg.failure().isPresent()) {
                leg.followUpFailure();
            } else {
                // The transport may have changed between its turn above and the attaching.
                leg.reconcile();
            }
        }
    }

    /** Returns whether the interface has been created. */
    boolean isAttached() {
        return attached;
    }

    /** Says where on this transport the interface should be bound now, if anywhere. */
    Optional<TransportSlot.Uptime> wantedOn(ProtocolType protocol) {
        return closed
                ? Optional.empty()
                : transports.member(ownChain, protocol).map(slot -> slot.state().uptime());
    }

    private boolean mayComeUp(TransportSlot slot) {
        return slot.state().hopeful()
                && leg(slot.protocol())
                        .failure()
                        .map(failure ->
                                failure instanceof InterfaceException known && known.code() == ErrorCode.UNAVAILABLE)
                        .orElse(true);
    }

    boolean includes(ProtocolType protocol) {
        return transports.member(ownChain, protocol).isPresent();
    }

    void withdrawIfLost(ProtocolType protocol) {
        Leg leg = legs.get(protocol);
        if (leg != null) {
            leg.withdrawIfLost();
        }
    }

    void reconcile(ProtocolType protocol) {
        if (legs.containsKey(protocol) || includes(protocol)) {
            leg(protocol).reconcile();
        }
    }

    private Leg leg(ProtocolType protocol) {
        int rank = transports.order(ownChain).indexOf(protocol);
        return legs.computeIfAbsent(protocol, key -> new Leg(user, this, protocol, rank));
    }

    List<ProtocolType> protocols() {
        return legs.values().stream()
                .flatMap(leg -> leg.route().stream())
                .sorted(Comparator.comparingInt(Route::rank))
                .map(Route::protocol)
                .toList();
    }

    /** Says of each transport of the chain why it is of no use now. The given text is for those that work. */
    Map<ProtocolType, String> reasons(String whereBound) {
        Map<ProtocolType, String> reasons = new LinkedHashMap<>();
        List<ProtocolType> order = transports.order(ownChain);
        for (ProtocolType protocol : order) {
            Optional<TransportSlot> slot = transports.member(ownChain, protocol);
            if (slot.isPresent()) {
                reasons.put(protocol, reason(slot.get(), whereBound));
            } else if (!ownChain.isEmpty() || order.indexOf(protocol) <= order.indexOf(ProtocolType.UDS)) {
                reasons.put(protocol, transports.whyNoMember(protocol));
            }
        }
        return reasons;
    }

    private String reason(TransportSlot slot, String whereBound) {
        TransportSlot.State state = slot.state();
        if (state.uptime() == null) {
            return state.reason();
        }
        Leg leg = leg(slot.protocol());
        return leg.failure()
                .map(TransportSlot::explain)
                .or(() -> leg.route().flatMap(Route::obstacle))
                .orElse(whereBound);
    }

    void close() {
        closed = true;
        transports.detach(this);
        legs.values().forEach(Leg::reconcile);
    }
}
