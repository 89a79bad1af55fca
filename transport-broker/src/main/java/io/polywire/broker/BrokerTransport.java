package io.polywire.broker;

import io.polywire.ErrorCode;
import io.polywire.InterfaceException;
import io.polywire.spi.Binding;
import io.polywire.spi.Capability;
import io.polywire.spi.Endpoint;
import io.polywire.spi.ExchangeHandler;
import io.polywire.spi.LocalEndpoint;
import io.polywire.spi.Payload;
import io.polywire.spi.Presence;
import io.polywire.spi.PublisherBinding;
import io.polywire.spi.PublisherPort;
import io.polywire.spi.ServerLink;
import io.polywire.spi.SubscriberPort;
import io.polywire.spi.Transport;
import io.polywire.spi.TransportContext;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** A transport over a broker. Each successful {@link #start()} makes a new connection. Thread-safe. */
public final class BrokerTransport implements Transport {
    private static final Duration LONGEST_DISCOVERY = Duration.ofHours(1);

    private final TransportContext context;
    private final Broker broker;
    private final Limits limits;
    private final long instance = new SecureRandom().nextLong();
    private final AtomicInteger lastEpoch = new AtomicInteger();
    private final AtomicInteger lastHandle = new AtomicInteger();

    // Written by start(), which core calls on one thread at a time.
    private volatile @Nullable Node current;
    private volatile boolean restarted;

    /** Makes a transport, which closes the broker with itself. */
    public BrokerTransport(TransportContext context, Broker broker) {
        this.context = context;
        this.broker = broker;
        this.limits = Limits.of(context.settings());
    }

    @Override
    public Set<Capability> capabilities() {
        return broker.capabilities();
    }

    @Override
    public void start() {
        long deadline = limits.connectDeadline();
        Connection connection = broker.connect(() -> new NodeId(instance, lastEpoch.incrementAndGet()), deadline);
        Node node = new Node(connection, broker, context, limits);
        try {
            connection.open(node, deadline);
        } catch (RuntimeException e) {
            connection.abort();
            throw e;
        }
        restarted = current != null;
        current = node;
        node.start();
    }

    private Node node() {
        return Objects.requireNonNull(current, "the transport has not been started");
    }

    @Override
    public Binding serve(LocalEndpoint local, ExchangeHandler handler) {
        Node node = node();
        Endpoint server = local.endpoint();
        try {
            claim(node, server);
        } catch (RuntimeException e) {
            node.loop.post(() -> node.claims.release(server));
            throw e;
        }
        return bind(node, new ServerEnd(lastHandle.incrementAndGet(), server, handler));
    }

    private void claim(Node node, Endpoint server) {
        // After an outage the broker may list many dead connections, and users are waiting for the server's return.
        Duration patience = restarted
                ? limits.tick()
                : Collections.min(List.of(limits.liveness(), limits.connectTimeout()))
                        .dividedBy(2);
        boolean free = node.waiter.await(node.loop.call(() -> node.claims.begin(server)))
                && node.polls.run(server, patience, node.waiter).isEmpty()
                && node.waiter.await(node.loop.call(() -> node.claims.hold(server)));
        if (!free) {
            throw new InterfaceException(
                    ErrorCode.ALREADY_EXISTS, "another server on " + broker.description() + " has that name and id");
        }
    }

    @Override
    public Binding connect(LocalEndpoint local, Presence<ServerLink> servers) {
        Node node = node();
        return bind(node, new ClientEnd(lastHandle.incrementAndGet(), local.endpoint(), servers, node.loop));
    }

    @Override
    public PublisherBinding advertise(LocalEndpoint local, PublisherPort port) {
        Node node = node();
        PublisherEnd publisher = new PublisherEnd(
                lastHandle.incrementAndGet(), local.endpoint(), port, node.loop, node.connection, node.broadcastRoom);
        Binding binding = bind(node, publisher);
        return new PublisherBinding() {
            @Override
            public boolean broadcast(long sequence, Payload payload) {
                return publisher.broadcast(sequence, payload);
            }

            @Override
            public void close() {
                binding.close();
            }
        };
    }

    @Override
    public Binding subscribe(LocalEndpoint local, SubscriberPort port) {
        Node node = node();
        return bind(node, new SubscriberEnd(lastHandle.incrementAndGet(), local.endpoint(), port, node.loop));
    }

    /** Peers hear of an interface only once its plain channel works, since broadcasts come that way. */
    private static Binding bind(Node node, LocalEnd end) {
        Binding binding = () -> node.loop.post(() -> node.remove(end));
        try {
            if (end.plainChannel().isPresent()) {
                node.waiter.await(
                        node.loop.start(() -> node.plainChannels.add(end).thenApply(made -> true)));
            }
        } catch (RuntimeException e) {
            binding.close();
            throw e;
        }
        node.loop.post(() -> node.add(end));
        return binding;
    }

    @Override
    public List<Endpoint> discover(Duration timeout) {
        Node node = node();
        List<Endpoint> found = new ArrayList<>(node.waiter.await(node.loop.call(node::listed)));
        found.addAll(node.polls.run(null, Collections.min(List.of(timeout, LONGEST_DISCOVERY)), node.waiter));
        return found;
    }

    @Override
    public void close() {
        try (broker) {
            Node node = current;
            if (node != null) {
                node.close();
            }
        }
    }
}
