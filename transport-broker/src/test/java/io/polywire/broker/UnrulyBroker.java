package io.polywire.broker;

import io.polywire.ProtocolType;
import io.polywire.spi.Capability;
import io.polywire.spi.Payload;
import io.polywire.spi.Transport;
import io.polywire.spi.TransportContext;
import io.polywire.spi.TransportProvider;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;

/** A broker in memory that drops, repeats and swaps some packets between nodes, by a seeded rule. It has one event loop for all. */
final class UnrulyBroker implements TransportProvider, AutoCloseable {
    static final ProtocolType PROTOCOL = ProtocolType.of("unruly");

    final AtomicInteger mishandled = new AtomicInteger();

    private final ExecutorService loop = Executors.newSingleThreadExecutor();
    private final Map<NodeId, Connection.Listener> nodes = new ConcurrentHashMap<>();
    private final Random random;

    UnrulyBroker(long seed) {
        random = new Random(seed);
    }

    @Override
    public ProtocolType protocol() {
        return PROTOCOL;
    }

    @Override
    public Transport create(TransportContext context) {
        return new BrokerTransport(context, new Client());
    }

    @Override
    public void close() {
        loop.shutdownNow();
    }

    private void forward(NodeId to, byte[] packet) {
        Runnable deliver = () -> Optional.ofNullable(nodes.get(to)).ifPresent(node -> node.onPacket(packet.clone()));
        int fate = random.nextInt(40);
        if (fate < 3) {
            mishandled.incrementAndGet();
        }
        if (fate == 1 || fate == 2) {
            loop.execute(() -> loop.execute(() -> loop.execute(deliver)));
        }
        if (fate >= 2) {
            loop.execute(deliver);
        }
    }

    private final class Client implements Broker {
        @Override
        public String description() {
            return "the unruly broker";
        }

        @Override
        public Set<Capability> capabilities() {
            return Set.of();
        }

        @Override
        public Executor loop() {
            return loop;
        }

        @Override
        public Connection connect(Supplier<NodeId> ids, long deadline) {
            return new Line(ids.get());
        }

        @Override
        public void close() {}
    }

    private final class Line implements Connection {
        private final NodeId self;

        Line(NodeId self) {
            this.self = self;
        }

        @Override
        public NodeId self() {
            return self;
        }

        @Override
        public void open(Listener listener, long deadline) {
            nodes.put(self, listener);
        }

        @Override
        public CompletionStage<String> ended() {
            return new CompletableFuture<>();
        }

        @Override
        public void send(NodeId to, byte[] packet, Bounce bounce) {
            forward(to, packet);
        }

        @Override
        public void sendToAll(byte[] packet) {
            nodes.keySet().forEach(node -> forward(node, packet));
        }

        @Override
        public CompletionStage<Set<NodeId>> roster() {
            return CompletableFuture.completedStage(Set.copyOf(nodes.keySet()));
        }

        @Override
        public CompletionStage<?> listen(PlainChannel channel) {
            return CompletableFuture.completedStage(true);
        }

        @Override
        public void unlisten(PlainChannel channel) {}

        @Override
        public boolean broadcast(String topic, Origin origin, Payload payload, Runnable done) {
            throw new UnsupportedOperationException("It declares no BROADCAST");
        }

        @Override
        public void abort() {
            nodes.remove(self);
        }

        @Override
        public void close(long deadline) {
            abort();
        }
    }
}
