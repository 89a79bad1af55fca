package io.polywire.testkit.contract;

import io.polywire.Action;
import io.polywire.ActionClient;
import io.polywire.ActionHandler;
import io.polywire.Client;
import io.polywire.InterfaceEvent;
import io.polywire.InterfaceFactory;
import io.polywire.ProtocolType;
import io.polywire.Publisher;
import io.polywire.RequestHandler;
import io.polywire.Service;
import io.polywire.Topic;
import io.polywire.spi.Transport;
import io.polywire.spi.TransportProvider;
import io.polywire.testkit.ChildJvm;
import io.polywire.testkit.EventRecorder;
import io.polywire.testkit.ScratchDirectory;
import io.polywire.testkit.Wait;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** All that one case sets up: its folder, names, factories, threads and children. Closing it ends them. */
final class Rig implements AutoCloseable {
    /** A bound that a case means to run out. */
    static final Duration SHORT = Duration.ofMillis(200);

    /** The {@code liveness_timeout} of the cases that wait for it. */
    static final Duration LIVENESS = Duration.ofSeconds(2);

    private record Node(InterfaceFactory factory, Tap tap, EventRecorder events) {}

    final ProtocolType protocol;
    final ScratchDirectory directory = ScratchDirectory.create();

    private final TransportProvider provider;
    private final String module =
            "c" + HexFormat.of().toHexDigits(ThreadLocalRandom.current().nextInt());
    private final List<Node> nodes = new CopyOnWriteArrayList<>();
    private final List<Runnable> releases = new CopyOnWriteArrayList<>();

    // Owned by the case's thread.
    private final Map<String, String> settings = new LinkedHashMap<>();
    private final Map<String, InterfaceFactory> usual = new HashMap<>();

    Rig(TransportContract contract) {
        protocol = contract.protocol();
        provider = contract.provider();
        set("run_dir", directory.path());
        set("connect_timeout", Wait.PATIENCE.dividedBy(2));
        settings.putAll(contract.settings(directory.path()));
        set("chain", protocol);
        set("call_timeout", Wait.PATIENCE);
        set("stall_timeout", Wait.PATIENCE.multipliedBy(2));
        set("close_grace", Wait.PATIENCE.dividedBy(2));
    }

    /** Sets a setting of the factories and children that are made from now on. */
    Rig set(String key, Object value) {
        settings.put(key, value.toString());
        return this;
    }

    /** Returns a module name that no other case has. */
    String module() {
        return module;
    }

    String name(String last) {
        return "/" + module + "/" + last;
    }

    Service<String, String> service(String last) {
        return Service.of(name(last), String.class, String.class);
    }

    Topic<Integer> topic(String last) {
        return Topic.of(name(last), Integer.class);
    }

    Action<String, Integer, String> action(String last) {
        return Action.of(name(last), String.class, Integer.class, String.class);
    }

    /** Returns the factory that usually calls and publishes. */
    InterfaceFactory near() {
        return usual.computeIfAbsent("near", this::factory);
    }

    /** Returns the factory that usually serves and subscribes. */
    InterfaceFactory far() {
        return usual.computeIfAbsent("far", this::factory);
    }

    InterfaceFactory factory(String moduleName) {
        return open(InterfaceFactory.builder(moduleName));
    }

    InterfaceFactory open(InterfaceFactory.Builder builder) {
        settings.forEach(builder::setting);
        Tap tap = new Tap(provider);
        EventRecorder events = new EventRecorder();
        InterfaceFactory factory = builder.provider(tap).listener(events).build();
        nodes.add(new Node(factory, tap, events));
        Wait.until(
                () -> "the transport to start" + events,
                () -> factory.getAvailableProtocols().contains(protocol));
        return factory;
    }

    /** Serves the service {@code echo} on the far factory, and returns a ready client of the near one. */
    Client<String, String> echo() {
        return serve(service("echo"), request -> request);
    }

    /** Serves on the far factory, and returns a ready client of the near one. */
    <Q, R> Client<Q, R> serve(Service<Q, R> service, RequestHandler<Q, R> handler) {
        far().createServer(service, handler);
        return Expect.ready(near().createClient(service));
    }

    /** Serves on the far factory, and returns a ready client of the near one. */
    <G, F, R> ActionClient<G, F, R> serve(Action<G, F, R> action, ActionHandler<G, F, R> handler) {
        far().createActionServer(action, handler);
        return Expect.ready(near().createActionClient(action));
    }

    /** Subscribes on the far factory, and returns a ready publisher of the near one. */
    <M> Publisher<M> subscribe(Topic<M> topic, Consumer<M> callback) {
        far().createSubscriber(topic, callback);
        return Expect.ready(near().createPublisher(topic), 1);
    }

    EventRecorder events(InterfaceFactory factory) {
        return node(factory).events();
    }

    Transport transport(InterfaceFactory factory) {
        return node(factory).tap().transport();
    }

    /** Takes the transport away from under a factory's interfaces. */
    void cut(InterfaceFactory factory) {
        factory.unregisterProvider(protocol);
    }

    void mend(InterfaceFactory factory) {
        factory.registerProvider(node(factory).tap());
    }

    private Node node(InterfaceFactory factory) {
        return nodes.stream()
                .filter(node -> node.factory().equals(factory))
                .findFirst()
                .orElseThrow();
    }

    /** Returns a gate that opens at the end of the case at the latest. */
    Gate gate() {
        Gate gate = new Gate();
        releases.add(gate::open);
        return gate;
    }

    /** Starts work on a thread of its own. */
    <T> Job<T> start(Callable<T> work) {
        Job<T> job = new Job<>(module, work);
        releases.add(job::interrupt);
        return job;
    }

    /** Starts a {@link Child} in a role, with this case's names and settings, and waits until it is warm. */
    ChildJvm child(Child.Role role, String... flags) {
        List<String> arguments = new ArrayList<>(List.of(role.name(), module));
        settings.forEach((key, value) -> arguments.add(key + "=" + value));
        ChildJvm child = ChildJvm.start(List.of(flags), Map.of(), Child.class, arguments.toArray(String[]::new));
        releases.add(child::close);
        child.awaitLine(Child.WARM);
        return child;
    }

    /** Tells what each factory has reported, for the message of a failure. */
    String story() {
        return nodes.stream()
                .flatMap(node -> {
                    List<InterfaceEvent> all = node.events().all().stream()
                            .filter(event -> event.kind() != InterfaceEvent.Kind.TRANSPORT_CHOSEN)
                            .toList();
                    return all.stream()
                            .skip(Math.max(0, all.size() - 8))
                            .map(event -> "\n  [" + node.factory().moduleName() + "] " + event.message());
                })
                .collect(Collectors.joining());
    }

    @Override
    public void close() {
        releases.forEach(Runnable::run);
        nodes.forEach(node -> node.factory().close());
        directory.close();
    }
}
