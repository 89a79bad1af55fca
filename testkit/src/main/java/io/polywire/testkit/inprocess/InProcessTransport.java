package io.polywire.testkit.inprocess;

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
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;

/** One factory's end of a {@link Hub}. All that reaches its core goes through one queue, like a connection's bytes. */
final class InProcessTransport implements Transport {
    static final String CUT = "the in-process transport is cut";

    final Set<LocalExchange> exchanges = ConcurrentHashMap.newKeySet();
    private final Hub hub;
    private final TransportContext context;
    private final Executor inbox;
    private volatile boolean up;

    InProcessTransport(Hub hub, TransportContext context) {
        this.hub = hub;
        this.context = context;
        this.inbox = context.scheduler().serial();
    }

    /** Queues a call into this factory's core. */
    void post(Runnable delivery) {
        inbox.execute(delivery);
    }

    boolean isUp() {
        return up;
    }

    void fail() {
        up = false;
        context.lost(CUT);
    }

    void endExchanges() {
        exchanges.forEach(LocalExchange::lose);
    }

    @Override
    public Set<Capability> capabilities() {
        return Set.of();
    }

    @Override
    public void start() {
        up = true;
        hub.start(this);
    }

    @Override
    public Binding serve(LocalEndpoint local, ExchangeHandler handler) {
        return hub.addServer(new Member<>(this, local.endpoint(), handler));
    }

    @Override
    public Binding connect(LocalEndpoint local, Presence<ServerLink> servers) {
        return settled(hub.addClient(new Member<>(this, local.endpoint(), servers)));
    }

    @Override
    public PublisherBinding advertise(LocalEndpoint local, PublisherPort port) {
        return settled(hub.addPublisher(new Member<>(this, local.endpoint(), port)))::close;
    }

    @Override
    public Binding subscribe(LocalEndpoint local, SubscriberPort port) {
        return hub.addSubscriber(new Member<>(this, local.endpoint(), port));
    }

    /** Waits until core has heard of the peers that are there already. */
    private Binding settled(Binding binding) {
        CompletableFuture<Binding> heard = new CompletableFuture<>();
        post(() -> heard.complete(binding));
        return heard.join();
    }

    @Override
    public List<Endpoint> discover(Duration timeout) {
        return hub.endpoints();
    }

    @Override
    public void close() {
        up = false;
        hub.stop(this);
        endExchanges();
    }
}
