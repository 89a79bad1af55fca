package io.polywire.ros2.internal.rtps;

import io.polywire.ros2.internal.rtps.delivery.Alarms;
import io.polywire.ros2.internal.rtps.delivery.DeliveryContext;
import io.polywire.ros2.internal.rtps.delivery.Route;
import io.polywire.ros2.internal.rtps.wire.EntityId;
import io.polywire.ros2.internal.rtps.wire.Guid;
import io.polywire.ros2.internal.rtps.wire.GuidPrefix;
import io.polywire.ros2.internal.rtps.wire.InstanceStatus;
import io.polywire.ros2.internal.rtps.wire.MalformedMessageException;
import io.polywire.ros2.internal.rtps.wire.Message;
import io.polywire.ros2.internal.rtps.wire.ParameterList;
import io.polywire.ros2.internal.rtps.wire.ParticipantData;
import io.polywire.ros2.internal.rtps.wire.Submessage.Data;
import io.polywire.ros2.internal.rtps.wire.Vendor;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Announces the participant, and keeps the table of its peers and their leases. The participant is its own peer. */
final class ParticipantDiscovery implements Alarms.Sleeper {
    private static final int MAX_PEERS = 1024;
    private static final int ANNOUNCEMENTS_PER_LEASE = 8;
    private static final Duration LONGEST_PERIOD = Duration.ofMillis(500);
    private static final long FIRST_PERIOD_NANOS = Duration.ofMillis(50).toNanos();
    private static final long SEARCH_PERIOD_NANOS = Duration.ofSeconds(1).toNanos();
    private static final long EAGER_SEARCH_NANOS = Duration.ofMillis(500).toNanos();

    private final ParticipantConfig config;
    private final Network network;
    private final DeliveryContext context;
    private final EndpointDiscovery endpoints;
    private final Rejections rejections;
    private final long period;
    private final Map<GuidPrefix, RemoteParticipant> peers = new LinkedHashMap<>();

    private long lastRound;
    private long nextSearch;

    ParticipantDiscovery(
            ParticipantConfig config,
            Network network,
            DeliveryContext context,
            EndpointDiscovery endpoints,
            Rejections rejections) {
        this.config = config;
        this.network = network;
        this.context = context;
        this.endpoints = endpoints;
        this.rejections = rejections;
        this.period = Math.min(config.lease().toNanos() / ANNOUNCEMENTS_PER_LEASE, LONGEST_PERIOD.toNanos());
    }

    void start() {
        add(new RemoteParticipant(
                describe(List.of(network.self())), network.self().getAddress(), true));
        wake(context.now());
    }

    Collection<RemoteParticipant> peers() {
        return peers.values();
    }

    /** Renews the lease of a peer, and returns it if it is known. */
    @Nullable
    RemoteParticipant heard(GuidPrefix prefix, InetSocketAddress source) {
        RemoteParticipant peer = peers.get(prefix);
        if (peer != null) {
            peer.lastHeard = context.now();
            if (source.getAddress().equals(peer.discoveryRoute.address().getAddress())) {
                peer.lastHeardOnRoute = peer.lastHeard;
            }
        }
        return peer;
    }

    void onAnnouncement(Message message, Data data, InetSocketAddress source) throws MalformedMessageException {
        RemoteParticipant known = peers.get(message.source());
        if (InstanceStatus.isGone(data.inlineQos())) {
            if (known != null && !isSelf(known)) {
                remove(known, false);
            }
            return;
        } else if (known != null) {
            return;
        }
        ParticipantData announced = ParticipantData.parse(data.payload(), message.vendor());
        if (!announced.prefix().equals(message.source())
                || announced.discoveryAddresses().isEmpty()
                || (announced.domainId() != config.domainId()
                        && announced.domainId() != ParticipantData.UNSTATED_DOMAIN)) {
            return;
        }
        var peer = new RemoteParticipant(announced, source.getAddress(), network.isLocal(source.getAddress()));
        others().stream().filter(old -> isReplacedBy(old, peer)).forEach(old -> remove(old, true));
        if (peers.size() >= MAX_PEERS) {
            rejections.refused(source, "participants");
            return;
        }
        announce(peer.discoveryRoute.address());
        add(peer);
    }

    @Override
    public void wake(long now) {
        // If this process was suspended, the silence was its own, and the peers' datagrams are still to be read.
        boolean overslept = now - lastRound > 3 * period;
        lastRound = now;
        Set<InetSocketAddress> targets = new LinkedHashSet<>();
        for (RemoteParticipant peer : others()) {
            if (overslept) {
                peer.lastHeard = Math.max(peer.lastHeard, now - period);
                peer.lastHeardOnRoute = Math.max(peer.lastHeardOnRoute, now - period);
            }
            if (hasDied(peer, now - peer.lastHeard) || hasMoved(peer, now - peer.lastHeardOnRoute)) {
                remove(peer, true);
            } else {
                targets.add(peer.discoveryRoute.address());
            }
        }
        boolean eager = now < EAGER_SEARCH_NANOS;
        if (eager || now >= nextSearch) {
            targets.addAll(network.searchTargets());
            nextSearch = now + SEARCH_PERIOD_NANOS - period / 2;
        }
        targets.forEach(this::announce);
        context.alarms().set(this, now + (eager ? Math.min(period, FIRST_PERIOD_NANOS + now) : period));
    }

    /** Tells every peer that the participant is gone, twice since nothing can be repaired, and forgets them all. */
    void leave() {
        ParameterList gone = InstanceStatus.gone(new Guid(config.prefix(), EntityId.PARTICIPANT));
        for (int round = 0; round < 2; round++) {
            others().forEach(peer -> send(peer.discoveryRoute.address(), 2, gone, new byte[0]));
        }
        List.copyOf(peers.values()).forEach(peer -> remove(peer, true));
    }

    /** The port of a killed process on this host is closed at once, long before its lease runs out. */
    private boolean hasDied(RemoteParticipant peer, long silence) {
        Route route = peer.discoveryRoute;
        return silence > peer.data.lease().toNanos()
                || (route.local() && silence > period + period / 4 && network.isClosed(route.address()));
    }

    /**
     * A peer that has a new address, or has lost one of two links, is still heard but no longer reached. Its next
     * announcement brings it back. Only of Polywire is it known that it sends from each of its addresses at each search.
     */
    private static boolean hasMoved(RemoteParticipant peer, long silenceOnRoute) {
        return peer.data.isPolywire()
                && silenceOnRoute > Math.max(peer.data.lease().toNanos(), 3 * SEARCH_PERIOD_NANOS);
    }

    /** A restarted process often gets its old port. Only Cyclone DDS puts several participants on one. */
    private static boolean isReplacedBy(RemoteParticipant old, RemoteParticipant fresh) {
        return old.discoveryRoute.address().equals(fresh.discoveryRoute.address())
                && (old.data.vendor() != Vendor.CYCLONE_DDS || fresh.data.vendor() != Vendor.CYCLONE_DDS);
    }

    private List<RemoteParticipant> others() {
        return peers.values().stream().filter(peer -> !isSelf(peer)).toList();
    }

    private boolean isSelf(RemoteParticipant peer) {
        return peer.data.prefix().equals(config.prefix());
    }

    private void add(RemoteParticipant peer) {
        peer.lastHeard = context.now();
        peer.lastHeardOnRoute = peer.lastHeard;
        peers.put(peer.data.prefix(), peer);
        endpoints.add(peer);
    }

    private void remove(RemoteParticipant peer, boolean lost) {
        peers.remove(peer.data.prefix());
        endpoints.remove(peer, lost);
    }

    private ParticipantData describe(List<InetSocketAddress> addresses) {
        return new ParticipantData(
                config.prefix(),
                Vendor.UNKNOWN,
                config.domainId(),
                config.lease(),
                addresses,
                addresses,
                config.userData() + ParticipantData.POLYWIRE_MARK);
    }

    private void announce(InetSocketAddress to) {
        ParameterList key = InstanceStatus.present(new Guid(config.prefix(), EntityId.PARTICIPANT));
        send(to, 1, key, describe(network.addressesFor(to)).toPayload());
    }

    /** It names no destination, because Cyclone DDS does not answer an announcement that does. */
    private void send(InetSocketAddress to, long sequence, ParameterList inlineQos, byte[] payload) {
        var data = new Data(EntityId.PARTICIPANTS_READER, EntityId.PARTICIPANTS_WRITER, sequence, inlineQos, payload);
        context.outbox().add(new Route(GuidPrefix.UNKNOWN, to, false), data, Instant.now());
        context.outbox().flush();
    }
}
