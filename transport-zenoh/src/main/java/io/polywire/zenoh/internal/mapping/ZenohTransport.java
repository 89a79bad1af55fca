package io.polywire.zenoh.internal.mapping;

import io.polywire.ErrorCode;
import io.polywire.InterfaceException;
import io.polywire.InterfaceType;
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
import io.polywire.zenoh.internal.session.Entity;
import io.polywire.zenoh.internal.session.SetupException;
import io.polywire.zenoh.internal.session.ZenohSession;
import io.polywire.zenoh.internal.session.ZenohSession.Handle;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Polywire on Zenoh. Each start opens a new session, in which core binds its interfaces again. */
public final class ZenohTransport implements Transport {
    private static final Set<Capability> CAPABILITIES = Set.of(
            Capability.CROSS_PROCESS,
            Capability.BROADCAST,
            Capability.FOREIGN_PEERS,
            Capability.FOREIGN_ERRORS,
            Capability.FOREIGN_DEADLINES);

    private final TransportContext context;
    private final ZenohSession.Opener opener;
    private volatile @Nullable Station current;

    /** Makes a transport that gets its sessions from the opener. */
    public ZenohTransport(TransportContext context, ZenohSession.Opener opener) {
        this.context = context;
        this.opener = opener;
    }

    @Override
    public Set<Capability> capabilities() {
        return CAPABILITIES;
    }

    @Override
    public void start() {
        close();
        try {
            current = new Station(context, opener);
        } catch (IOException e) {
            ErrorCode code = e instanceof SetupException ? ErrorCode.FAILED_PRECONDITION : ErrorCode.UNAVAILABLE;
            throw new InterfaceException(code, e.getMessage() + "; see zenoh.connect and zenoh.listen", e);
        }
    }

    private Station station() {
        Station station = current;
        if (station == null) {
            throw new InterfaceException(ErrorCode.UNAVAILABLE, "there is no Zenoh session");
        }
        return station;
    }

    @Override
    public Binding serve(LocalEndpoint local, ExchangeHandler handler) {
        Station station = station();
        Endpoint own = local.endpoint();
        boolean goal = own.type() == InterfaceType.ACTION_SERVER;
        Handle calls =
                station.receiveCalls(station.token(Token.Group.SERVER, own).address(), handler);
        Handle announced;
        try {
            announced = NameClaim.announce(station, own);
        } catch (RuntimeException e) {
            calls.close();
            throw e;
        }
        Handle queryable = station.session().declareQueryable(Keys.of(own.name()), query -> {
            if (query.key().isWild()) {
                // Somebody is looking around, as with a get on **. That must not set a machine in motion.
                query.end();
            } else {
                station.callers().serveForeign(query, goal, handler);
            }
        });
        return () -> List.of(queryable, announced, calls).forEach(Handle::close);
    }

    @Override
    public Binding connect(LocalEndpoint local, Presence<ServerLink> servers) {
        Station station = station();
        Endpoint own = local.endpoint();
        var type = own.type() == InterfaceType.ACTION_CLIENT ? InterfaceType.ACTION_SERVER : InterfaceType.SERVER;
        var roster = new Roster<>(
                station.session().id(),
                type,
                own.name(),
                servers,
                (token, via) -> new PolywireServerLink(station, own, token, via),
                via -> new ForeignServerLink(station, ForeignEndpoints.of(type, own.name(), own.qos(), via), via));
        var filters = List.of(
                Token.filter(Token.Group.SERVER, own.name()),
                new Entity.Filter(Entity.Kind.QUERYABLE, Keys.of(own.name())));
        Handle watch = station.session()
                .watch(
                        filters,
                        (entities, loss) -> roster.update(
                                entities.stream()
                                        .filter(ForeignEndpoints::counts)
                                        .toList(),
                                loss));
        return watch::close;
    }

    @Override
    public PublisherBinding advertise(LocalEndpoint local, PublisherPort port) {
        Station station = station();
        var publisher = new ZenohPublisher(station, local, port);
        try {
            // Nothing is put where no subscriber is known, so the first message waits for the router's word.
            station.session().syncRouters(station.patience());
            return publisher;
        } catch (InterruptedException e) {
            publisher.close();
            throw Station.interrupted();
        }
    }

    @Override
    public Binding subscribe(LocalEndpoint local, SubscriberPort port) {
        return new ZenohSubscriber(station(), local.endpoint(), port);
    }

    @Override
    public List<Endpoint> discover(Duration timeout) {
        try {
            return Census.take(station().session(), timeout);
        } catch (InterruptedException e) {
            throw Station.interrupted();
        }
    }

    @Override
    public void close() {
        Station station = current;
        current = null;
        if (station != null) {
            station.close();
        }
    }
}
