package io.polywire.grpc;

import io.polywire.grpc.internal.dial.Searches;
import io.polywire.grpc.internal.dial.ServerSearch;
import io.polywire.grpc.internal.dial.TopicSearch;
import io.polywire.grpc.internal.listen.Offer;
import io.polywire.grpc.internal.listen.Offers;
import io.polywire.grpc.internal.net.Keys;
import io.polywire.grpc.internal.net.Loop;
import io.polywire.grpc.internal.net.Tls;
import io.polywire.grpc.internal.topic.TopicEnd;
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
import io.polywire.spi.TopicPort;
import io.polywire.spi.Transport;
import io.polywire.spi.TransportContext;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One factory on gRPC: a side that listens and a side that dials, on one event loop. */
final class GrpcTransport implements Transport {
    /** Core has waited for the work itself, so this is only for the last bytes. */
    private static final Duration FLUSH = Duration.ofSeconds(1);

    private record Sides(Offers offers, Searches searches) {}

    private final TransportContext context;
    private final Loop loop;
    private volatile @Nullable Sides sides;

    GrpcTransport(TransportContext context) {
        this.context = context;
        loop = new Loop("polywire-grpc");
    }

    @Override
    public Set<Capability> capabilities() {
        return Set.of(
                Capability.CROSS_PROCESS,
                Capability.FOREIGN_PEERS,
                Capability.FOREIGN_ERRORS,
                Capability.FOREIGN_DEADLINES,
                Capability.FOREIGN_METADATA,
                Capability.FOREIGN_CANCELLATION);
    }

    @Override
    public void start() {
        Optional<Tls> tls = Tls.of(context.settings());
        Offers offers = new Offers(context, loop, tls);
        sides = new Sides(offers, new Searches(context, loop, offers.directory(), tls));
    }

    private Sides sides() {
        return Objects.requireNonNull(sides, "not started");
    }

    @Override
    public Binding serve(LocalEndpoint local, ExchangeHandler handler) {
        return sides().offers().open(new Offer.Server(local, handler));
    }

    @Override
    public Binding connect(LocalEndpoint local, Presence<ServerLink> servers) {
        return sides().searches().openOrWatch(new ServerSearch(local, servers), local.endpoint());
    }

    @Override
    public PublisherBinding advertise(LocalEndpoint local, PublisherPort port) {
        return bind(local, port, search -> sides().searches().openOrWatch(search, local.endpoint()))::close;
    }

    /** In the run directory publishers do the dialing, so that each pair has one stream. */
    @Override
    public Binding subscribe(LocalEndpoint local, SubscriberPort port) {
        return bind(local, port, sides().searches()::open);
    }

    private Binding bind(LocalEndpoint local, TopicPort port, Function<TopicSearch, Binding> searching) {
        TopicEnd end = new TopicEnd(local.endpoint(), port);
        Binding offered = sides().offers().open(new Offer.Topic(end));
        Binding search = searching.apply(new TopicSearch(end, local.settings().get(Keys.CONNECT)));
        return () -> {
            offered.close();
            search.close();
            loop.execute(end::leave);
        };
    }

    @Override
    public List<Endpoint> discover(Duration timeout) {
        return sides().searches().survey(timeout);
    }

    @Override
    public void close() {
        Sides started = sides;
        try (loop) {
            if (started != null) {
                started.searches().close(FLUSH);
                started.offers().close(FLUSH);
            }
        }
    }
}
