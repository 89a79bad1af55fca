package io.polywire.zenoh.internal.node;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.polywire.spi.Setting;
import io.polywire.spi.Settings;
import io.polywire.spi.support.Spinner;
import io.polywire.testkit.Ports;
import io.polywire.zenoh.internal.link.Limits;
import io.polywire.zenoh.internal.link.Locator;
import io.polywire.zenoh.internal.session.Encoding;
import io.polywire.zenoh.internal.session.Entity;
import io.polywire.zenoh.internal.session.KeyExpr;
import io.polywire.zenoh.internal.session.Neighbour;
import io.polywire.zenoh.internal.session.Value;
import io.polywire.zenoh.internal.session.ZenohSession;
import io.polywire.zenoh.internal.wire.Role;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.awaitility.Awaitility;
import org.awaitility.core.ConditionFactory;

/** Opens bare Zenoh sessions for a test, and closes them after it. */
public final class Nodes implements AutoCloseable {
    public static final Duration BOUND = Duration.ofSeconds(30);
    static final int MAX_PAYLOAD = 4 << 20;

    private static final Settings DEFAULTS = new Settings() {
        @Override
        public <T> Optional<T> find(Setting<T> setting) {
            return setting.defaultValue();
        }

        @Override
        public Optional<String> source(Setting<?> setting) {
            return Optional.empty();
        }
    };

    /** What the sessions reported about themselves. */
    final BlockingQueue<String> events = new LinkedBlockingQueue<>();

    private final PlainScheduler scheduler = new PlainScheduler();
    private final List<Node> opened = new CopyOnWriteArrayList<>();
    private volatile Duration lease = BOUND;

    void useLease(Duration next) {
        lease = next;
    }

    public Node listening(String... endpoints) throws IOException {
        return open(Role.PEER, List.of(), parse(endpoints), Optional.empty(), Optional.empty());
    }

    public Node peer(String... connect) throws IOException {
        return open(Role.PEER, parse(connect), List.of(), Optional.empty(), Optional.empty());
    }

    public Node client(String... connect) throws IOException {
        return open(Role.CLIENT, parse(connect), List.of(), Optional.empty(), Optional.empty());
    }

    Node inFolder(Supplier<Path> folder) throws IOException {
        return open(Role.PEER, List.of(), List.of(Locator.loopback(0)), Optional.empty(), Optional.of(folder));
    }

    Node open(
            Role role,
            List<Locator> connect,
            List<Locator> listen,
            Optional<NodeConfig.Multicast> scouting,
            Optional<Supplier<Path>> folder)
            throws IOException {
        var config = new NodeConfig(
                role, connect, listen, scouting, folder, lease, BOUND, new Limits(MAX_PAYLOAD), Nodes::spinner);
        Node node = Node.open(config, scheduler, new ZenohSession.Listener() {
            @Override
            public void lost(Neighbour neighbour) {}

            @Override
            public void isolated(String reason) {
                events.add(reason);
            }

            @Override
            public Value oversizedQuery(long size) {
                return text("too large: " + size);
            }
        });
        opened.add(node);
        return node;
    }

    static Spinner spinner() {
        return new Spinner(DEFAULTS);
    }

    static List<Locator> parse(String... endpoints) {
        return Stream.of(endpoints).map(Locator::parse).toList();
    }

    public static String endpoint(Node node) {
        return node.locators().get(0).toString();
    }

    /** An endpoint at which nothing listens now. */
    public static String freeEndpoint() {
        return "tcp/127.0.0.1:" + Ports.free();
    }

    public static ZenohSession.Watch watch(Node node, Entity.Kind kind, String key) {
        return node.watch(List.of(new Entity.Filter(kind, KeyExpr.of(key))), (entities, loss) -> {});
    }

    /** Waits until the node knows of such an entity, and returns the way to it. */
    public static Neighbour find(Node node, Entity.Kind kind, String key) {
        try (ZenohSession.Watch watch = watch(node, kind, key)) {
            return await().until(watch::current, found -> !found.isEmpty())
                    .get(0)
                    .via();
        }
    }

    public static BlockingQueue<Value> subscribe(Node node, String key) {
        var values = new LinkedBlockingQueue<Value>();
        node.declareSubscriber(KeyExpr.of(key), (at, value) -> values.add(value));
        return values;
    }

    public static Value text(String text) {
        return new Value(text.getBytes(UTF_8), Encoding.BYTES);
    }

    public static <T> T next(BlockingQueue<T> queue) throws InterruptedException {
        T next = queue.poll(BOUND.toSeconds(), TimeUnit.SECONDS);
        assertThat(next).as("the next item, within %s", BOUND).isNotNull();
        return next;
    }

    public static ConditionFactory await() {
        return Awaitility.await().atMost(BOUND).pollDelay(Duration.ZERO).pollInterval(Duration.ofMillis(5));
    }

    @Override
    public void close() {
        opened.forEach(Node::close);
        scheduler.close();
    }
}
