package io.polywire.zenoh.internal.mapping;

import io.polywire.InterfaceType;
import io.polywire.spi.CoreSettings;
import io.polywire.spi.Endpoint;
import io.polywire.spi.LocalEndpoint;
import io.polywire.spi.Payload;
import io.polywire.spi.PublisherBinding;
import io.polywire.spi.PublisherPort;
import io.polywire.spi.TopicLink;
import io.polywire.zenoh.internal.session.Entity;
import io.polywire.zenoh.internal.session.KeyExpr;
import io.polywire.zenoh.internal.session.Lane;
import io.polywire.zenoh.internal.session.Neighbour;
import io.polywire.zenoh.internal.session.Value;
import io.polywire.zenoh.internal.session.ZenohSession.Handle;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Puts a topic's messages on its key, once for each neighbour that has a subscriber. Core paces and repairs what goes
 * to Polywire subscribers. Stock ones acknowledge nothing, so here their links' queues do the pacing.
 */
final class ZenohPublisher implements PublisherBinding {
    private static final Duration RETRY = Duration.ofMillis(2);

    private final Station station;
    private final PublisherPort port;
    private final KeyExpr key;
    private final TopicPeers peers;
    private final Roster<TopicLink> roster;
    private final long stallNanos;
    private final List<Handle> handles;
    private final AtomicBoolean retryPending = new AtomicBoolean();
    private final AtomicLong unreportedDrops = new AtomicLong();
    private volatile List<Neighbour> audience = List.of();

    // Core broadcasts one message at a time.
    private boolean congested;
    private long congestedSince;

    ZenohPublisher(Station station, LocalEndpoint local, PublisherPort port) {
        Endpoint own = local.endpoint();
        Token token = station.token(Token.Group.PUBLISHER, own);
        this.station = station;
        this.port = port;
        this.key = Keys.of(own.name());
        this.peers = new TopicPeers(own, port);
        this.roster = peers.roster(station.session().id(), InterfaceType.SUBSCRIBER);
        this.stallNanos = local.settings().get(CoreSettings.STALL_TIMEOUT).toNanos();
        Handle controls = station.receivePuts(token.address(), (header, value) -> {
            if (header instanceof Header.Control control) {
                peers.onControl(control, value);
            }
        });
        Handle announced = station.announce(token);
        var filters = List.of(
                Token.filter(Token.Group.SUBSCRIBER, own.name()), new Entity.Filter(Entity.Kind.SUBSCRIBER, key));
        this.handles = List.of(station.session().watch(filters, this::update), announced, controls);
    }

    private void update(List<Entity> entities, Optional<String> loss) {
        audience = entities.stream().map(Entity::via).distinct().toList();
        roster.update(entities, loss);
    }

    @Override
    public boolean broadcast(long sequence, Payload payload) {
        Lane lane = peers.lane();
        if (lane == Lane.BULK && waitsForForeigners()) {
            if (retryPending.compareAndSet(false, true)) {
                station.scheduler().after(RETRY, () -> {
                    retryPending.set(false);
                    port.onWritable();
                });
            }
            return false;
        }
        Value value = peers.sample(sequence, payload);
        for (Neighbour via : audience) {
            if (!via.put(key, value, lane) && peers.foreign().contains(via) && unreportedDrops.getAndIncrement() == 0) {
                station.scheduler()
                        .execute(() -> port.onDropped(
                                unreportedDrops.getAndSet(0), "a stock Zenoh subscriber does not keep up"));
            }
        }
        return true;
    }

    /** A link that has had no room for the stall timeout is skipped until it has. */
    private boolean waitsForForeigners() {
        boolean wasCongested = congested;
        congested = peers.foreign().stream().anyMatch(Neighbour::isCongested);
        if (congested && !wasCongested) {
            congestedSince = System.nanoTime();
        }
        return congested && System.nanoTime() - congestedSince < stallNanos;
    }

    @Override
    public void close() {
        handles.forEach(Handle::close);
    }
}
