package io.polywire.testbrokers;

import io.polywire.Client;
import io.polywire.InterfaceEvent;
import io.polywire.InterfaceFactory;
import io.polywire.ProtocolUnavailableException;
import io.polywire.Service;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;

/** The factories of one test, which share some settings and close together. Thread-safe. */
public final class Deployment implements AutoCloseable {
    /** A service that answers with its request. */
    public static final Service<String, String> ECHO = Service.of("/test/echo", String.class, String.class);

    private static final Duration PATIENCE = Duration.ofSeconds(30);

    private final Map<String, String> shared = new ConcurrentHashMap<>();
    private final List<InterfaceFactory> factories = new CopyOnWriteArrayList<>();
    private final List<InterfaceEvent> events = new CopyOnWriteArrayList<>();
    private final AtomicInteger opened = new AtomicInteger();

    /** Starts with this chain, and with time limits that suit a busy machine. */
    public Deployment(String chain) {
        set("chain", chain).set("call_timeout", PATIENCE).set("connect_timeout", PATIENCE);
    }

    /** Sets a setting of the factories that are opened from now on. */
    public Deployment set(String key, Object value) {
        shared.put(key, value.toString());
        return this;
    }

    /** Returns the shared settings as JVM flags. */
    public List<String> asFlags() {
        return shared.entrySet().stream()
                .map(setting -> "-Dpolywire." + setting.getKey() + "=" + setting.getValue())
                .toList();
    }

    /** Opens a factory with a module id of its own. Its own settings are keys and values in turn. */
    public InterfaceFactory open(String module, Object... own) {
        Map<String, String> settings = new HashMap<>(shared);
        for (int i = 0; i < own.length; i += 2) {
            settings.put(own[i].toString(), own[i + 1].toString());
        }
        InterfaceFactory.Builder builder = InterfaceFactory.builder(module)
                .moduleId("n" + opened.incrementAndGet())
                .listener(events::add);
        settings.forEach(builder::setting);
        InterfaceFactory factory = builder.build();
        factories.add(factory);
        return factory;
    }

    /** Serves {@link #ECHO} on one new factory, and returns a client on another. Both get these settings. */
    public Client<String, String> echo(Object... own) {
        open("server", own).createServer(ECHO, request -> request);
        return open("client", own).createClient(ECHO);
    }

    /** Returns the error that a call gets from a factory with these settings, once its transports have been tried. */
    public String refusal(Object... own) {
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        try (InterfaceFactory factory = open("refused", own)) {
            while (true) {
                try {
                    factory.createClient(ECHO).call("", Duration.ofMillis(50));
                    throw new AssertionError("The call was answered");
                } catch (ProtocolUnavailableException e) {
                    if (!e.getMessage().contains("still starting") || System.nanoTime() - deadline > 0) {
                        return e.getMessage();
                    }
                }
            }
        }
    }

    /** Returns the messages of all factories' events of one kind so far. */
    public List<String> events(InterfaceEvent.Kind kind) {
        return events.stream()
                .filter(event -> event.kind() == kind)
                .map(InterfaceEvent::message)
                .toList();
    }

    @Override
    public void close() {
        factories.forEach(InterfaceFactory::close);
    }
}
