package io.polywire.ros2.internal.node;

import io.polywire.Codec;
import io.polywire.Definition;
import io.polywire.ErrorCode;
import io.polywire.InterfaceException;
import io.polywire.PayloadType;
import io.polywire.ros2.internal.stock.CdrCodec;
import io.polywire.ros2.internal.stock.ForeignEndpoints;
import io.polywire.ros2.internal.stock.RosTypeName;
import io.polywire.spi.Binding;
import io.polywire.spi.Capability;
import io.polywire.spi.CoreSettings;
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
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Binds each interface twice: in the envelope for Polywire peers and, if it has a ROS type, as ROS for all others. */
public final class Ros2Transport implements Transport {
    /** How long a starting server waits for a peer to object. A peer that takes longer is frozen or gone. */
    private static final Duration CLAIM_TIME = Duration.ofSeconds(1);

    private final TransportContext context;
    private final NodeOptions options;

    private volatile @Nullable Node node;

    public Ros2Transport(TransportContext context, NodeOptions options) {
        this.context = context;
        this.options = options;
    }

    @Override
    public Set<Capability> capabilities() {
        return Set.of(Capability.CROSS_PROCESS, Capability.BROADCAST, Capability.FOREIGN_PEERS);
    }

    @Override
    public void start() {
        close();
        try {
            node = new Node(context, options);
        } catch (IOException e) {
            throw new InterfaceException(
                    ErrorCode.UNAVAILABLE,
                    "cannot join ROS domain " + options.domainId() + ": " + e.getMessage() + "; see "
                            + Ros2Keys.DOMAIN_ID + " and " + Ros2Keys.INTERFACE,
                    e);
        }
    }

    @Override
    public Binding serve(LocalEndpoint local, ExchangeHandler handler) {
        Node running = running();
        return running.stock().serve(local, handler, wrapped -> {
            running.awaitSettled(connectTimeout());
            return result(running.envelope().serve(local.endpoint(), wrapped, CLAIM_TIME), CLAIM_TIME)
                    .orElseThrow(() -> new InterfaceException(
                            ErrorCode.ALREADY_EXISTS,
                            "a live node of ROS domain " + options.domainId() + " serves it"));
        });
    }

    @Override
    public Binding connect(LocalEndpoint local, Presence<ServerLink> servers) {
        Node running = running();
        int window = local.settings().get(Ros2Keys.CALLS_IN_FLIGHT);
        return running.stock()
                .connect(local, window, servers, () -> running.envelope().connect(local.endpoint(), servers));
    }

    @Override
    public PublisherBinding advertise(LocalEndpoint local, PublisherPort port) {
        Node running = running();
        return running.stock().advertise(local, port, () -> running.envelope().advertise(local.endpoint(), port));
    }

    @Override
    public Binding subscribe(LocalEndpoint local, SubscriberPort port) {
        Node running = running();
        return running.stock().subscribe(local, port, () -> running.envelope().subscribe(local.endpoint(), port));
    }

    @Override
    public List<Endpoint> discover(Duration timeout) {
        Node running = running();
        long end = System.nanoTime() + timeout.toNanos();
        Supplier<Duration> left = () -> Duration.ofNanos(Math.max(0, end - System.nanoTime()));
        running.awaitSettled(left.get());
        running.awaitAnnouncements(left.get());
        List<Endpoint> polywire = result(running.envelope().discover(left.get()), timeout);
        Stream<Endpoint> stock = running.peers().stream()
                .filter(peer -> !peer.data().isPolywire())
                .flatMap(ForeignEndpoints::of);
        return Stream.concat(polywire.stream(), stock).toList();
    }

    @Override
    public <T> Optional<Codec<T>> codec(Definition definition, PayloadType<T> type) {
        return RosTypeName.of(definition).map(name -> CdrCodec.of(type));
    }

    @Override
    public void close() {
        Node running = node;
        node = null;
        if (running != null) {
            running.close();
        }
    }

    private Node running() {
        Node running = node;
        if (running == null) {
            throw new InterfaceException(ErrorCode.UNAVAILABLE, "the ROS 2 node is not running");
        }
        return running;
    }

    private Duration connectTimeout() {
        return context.settings().get(CoreSettings.CONNECT_TIMEOUT);
    }

    /** Waits for what the event thread delivers within the expected time, unless it has stopped. */
    private <T> T result(CompletableFuture<T> future, Duration expected) {
        try {
            return future.get(expected.plus(connectTimeout()).toNanos(), TimeUnit.NANOSECONDS);
        } catch (InterruptedException | ExecutionException | TimeoutException e) {
            if (e instanceof InterruptedException) {
                Thread.currentThread().interrupt();
            }
            if (!future.cancel(false)) {
                return future.join();
            }
            throw new InterfaceException(ErrorCode.UNAVAILABLE, "the wait for the ROS 2 node ended early: " + e, e);
        }
    }
}
