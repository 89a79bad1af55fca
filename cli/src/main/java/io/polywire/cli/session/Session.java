package io.polywire.cli.session;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.polywire.DiscoveredInterface;
import io.polywire.ErrorCode;
import io.polywire.InterfaceEvent;
import io.polywire.InterfaceException;
import io.polywire.InterfaceFactory;
import io.polywire.ProtocolUnavailableException;
import io.polywire.Topic;
import io.polywire.cli.payload.Kind;
import io.polywire.cli.terminal.Terminal;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.UUID;

/** One run of a command that talks to peers: its factory, its terminal and its options. */
public final class Session implements AutoCloseable {
    /** The module name under which peers see the command. */
    public static final String MODULE = "polywire";

    private static final Duration DEFAULT_TIMEOUT = Duration.ofSeconds(5);
    private static final Duration FIRST_LOOK = Duration.ofMillis(300);
    private static final Duration LONGEST_LOOK = Duration.ofSeconds(2);
    private static final long RETRY_MILLIS = 100;
    private static final int MAX_SUGGESTIONS = 8;

    private final CommonOptions options;
    private final Terminal terminal;
    private final InterfaceFactory factory;

    // Owned by the command's thread.
    private Duration look = FIRST_LOOK;
    private List<DiscoveredInterface> seen = List.of();

    public Session(CommonOptions options, Terminal terminal) {
        this.options = options;
        this.terminal = terminal;
        // After Ctrl-C the command still needs its factory, to cancel a goal, and then closes it itself.
        factory = options.applyTo(InterfaceFactory.builder(MODULE))
                .moduleId("cli-" + UUID.randomUUID().toString().substring(0, 8))
                .setting("close_on_exit", false)
                .listener(this::report)
                .build();
    }

    private void report(InterfaceEvent event) {
        if (event.kind() != InterfaceEvent.Kind.TRANSPORT_CHOSEN) {
            warn(event.message());
        }
    }

    /** Tells the user of something that does not end the command. */
    public void warn(String message) {
        terminal.note(json() ? object().put("warning", message).toString() : "warning: " + message);
    }

    /** Returns an empty JSON object. */
    public static ObjectNode object() {
        return JsonNodeFactory.instance.objectNode();
    }

    public InterfaceFactory factory() {
        return factory;
    }

    public Terminal terminal() {
        return terminal;
    }

    public boolean json() {
        return options.json();
    }

    /** Returns how long to wait for a peer. */
    public Duration timeout() {
        return options.timeout().orElse(DEFAULT_TIMEOUT);
    }

    /** Returns the time limit, if the user gave one. */
    public Optional<Duration> givenTimeout() {
        return options.timeout();
    }

    /** Makes a name absolute. The command has no interfaces of its own that a relative one could mean. */
    public static String absolute(String name) {
        return Topic.of(name.startsWith("/") ? name : "/" + name, Void.class).name();
    }

    /** Lists who is there. While no transport works, as when a broker is still starting, it waits for the timeout. */
    public List<DiscoveredInterface> discover(Duration listen) throws InterruptedException {
        OptionalLong failingSince = OptionalLong.empty();
        while (true) {
            try {
                return factory.discover(listen);
            } catch (ProtocolUnavailableException e) {
                // The first attempt to connect has a time limit of its own.
                failingSince = OptionalLong.of(failingSince.orElseGet(System::nanoTime));
                if (isOver(failingSince.getAsLong())) {
                    throw e;
                }
                Thread.sleep(RETRY_MILLIS);
            }
        }
    }

    /** Looks for the other interfaces of a service, topic or action. Each look gives slow transports more time. */
    public List<DiscoveredInterface> look(Kind kind, String name) throws InterruptedException {
        seen = discover(look).stream()
                .filter(peer -> !peer.moduleId().equals(factory.moduleId()))
                .toList();
        look = Collections.min(List.of(look.plus(FIRST_LOOK), LONGEST_LOOK));
        return seen.stream()
                .filter(peer -> peer.name().equals(name) && Kind.of(peer.type()) == kind)
                .toList();
    }

    /** Returns the error for a search that found nobody, with what the last look did find. */
    public InterfaceException nobody(String role, Kind kind, String name) {
        StringBuilder text = new StringBuilder("No " + role + " of " + name + " was found on "
                + factory.getAvailableProtocols() + " within " + timeout().toMillis() + " ms");
        seen.stream()
                .filter(peer -> peer.name().equals(name) && Kind.of(peer.type()) != kind)
                .findFirst()
                .ifPresent(other -> text.append("\n  It is listed as: ").append(Kind.of(other.type())));
        List<String> names = seen.stream()
                .filter(peer -> Kind.of(peer.type()) == kind)
                .map(DiscoveredInterface::name)
                .distinct()
                .limit(MAX_SUGGESTIONS)
                .toList();
        if (!names.isEmpty()) {
            text.append("\n  Among the ").append(kind).append("s are: ").append(String.join(", ", names));
        }
        text.append("\n  'polywire list' shows who is there, and 'polywire doctor' the transports");
        return new InterfaceException(ErrorCode.UNAVAILABLE, text.toString());
    }

    /** Returns whether a wait that began then, on {@link System#nanoTime()}, has used up the timeout. */
    public boolean isOver(long start) throws InterruptedException {
        if (Thread.interrupted()) {
            throw new InterruptedException();
        }
        return System.nanoTime() - start >= timeout().toNanos();
    }

    @Override
    public void close() {
        factory.close();
    }
}
