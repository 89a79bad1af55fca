package io.polywire.testkit.contract;

import io.polywire.Action;
import io.polywire.ActionClient;
import io.polywire.CallOptions;
import io.polywire.Client;
import io.polywire.ErrorCode;
import io.polywire.InterfaceException;
import io.polywire.InterfaceFactory;
import io.polywire.ProtocolType;
import io.polywire.Publisher;
import io.polywire.Server;
import io.polywire.Service;
import io.polywire.Topic;
import io.polywire.spi.TransportProvider;
import io.polywire.testkit.Soak;
import io.polywire.testkit.Wait;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The other process of a case. Its arguments are a role, the case's module name, and settings as {@code key=value}. */
final class Child {
    /** The actions that {@link Role#SEND_GOALS} sends a goal of the same name to. */
    static final List<String> GOALS = List.of("cancelled", "continued", "undecided");

    /** The line that a child prints before it plays its role. */
    static final String WARM = "warm";

    private static final int FLOOD_MESSAGE_BYTES = 64 << 10;

    /** Together more than the heap that the case allows; 2 GiB in a soak. */
    private static final int FLOOD_MESSAGES = Soak.count(2560, 32_768);

    enum Role {
        PUBLISH_ONCE,
        SERVE,
        SEND_GOALS,
        FLOOD,
        CHURN
    }

    private final String module;
    private final Map<String, String> settings;
    private final TransportProvider provider;

    private Child(String module, Map<String, String> settings) {
        this.module = module;
        this.settings = settings;
        this.provider = Tap.installed(ProtocolType.of(Objects.requireNonNull(settings.get("chain"))));
    }

    public static void main(String[] arguments) {
        Schedule.daemon("parent watch", Child::haltWithParent);
        Child child = new Child(
                arguments[1],
                Stream.of(arguments)
                        .skip(2)
                        .map(argument -> argument.split("=", 2))
                        .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1])));
        switch (Role.valueOf(arguments[0])) {
            case PUBLISH_ONCE -> child.publishOnce();
            case SERVE -> child.serve();
            case SEND_GOALS -> child.sendGoals();
            case FLOOD -> child.flood();
            case CHURN -> child.churn();
        }
    }

    /** Standard input ends when the parent dies. */
    private static void haltWithParent() {
        try {
            System.in.readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } finally {
            Runtime.getRuntime().halt(1);
        }
    }

    private InterfaceFactory open() {
        InterfaceFactory.Builder builder = InterfaceFactory.builder("child").provider(provider);
        settings.forEach(builder::setting);
        return builder.build();
    }

    /**
     * Opens a factory and uses its transport once, then lets the case go on. Loading a transport's classes can take a
     * busy machine longer than the case's time limits, and can hold up heartbeats.
     */
    private InterfaceFactory openWarm() {
        InterfaceFactory factory = open();
        Service<String, String> echo = Service.of(name("warm/" + UUID.randomUUID()), String.class, String.class);
        try (Server server = factory.createServer(echo, request -> request);
                Client<String, String> client = factory.createClient(echo)) {
            while (!isAnswered(client)) {
                Wait.elapse(Rig.SHORT);
            }
        }
        System.out.println(WARM);
        return factory;
    }

    private static boolean isAnswered(Client<String, String> client) {
        try {
            return client.call("").isEmpty();
        } catch (InterfaceException e) {
            if (e.code() != ErrorCode.UNAVAILABLE && e.code() != ErrorCode.DEADLINE_EXCEEDED) {
                throw e;
            }
            System.err.println("Not warm yet: " + e);
            return false;
        }
    }

    private void churn() {
        openWarm().close();
        new Churn(this::open, name("churn"), runDirectory()).run();
    }

    private String runDirectory() {
        return Objects.requireNonNull(settings.get("run_dir"));
    }

    private String name(String last) {
        return "/" + module + "/" + last;
    }

    private Action<String, Integer, String> action(String last) {
        return Action.of(name(last), String.class, Integer.class, String.class);
    }

    private void publishOnce() {
        try (InterfaceFactory factory = openWarm()) {
            Expect.ready(factory.createPublisher(Topic.of(name("once"), Integer.class)), 1)
                    .publish(1);
        }
    }

    /** Serves a service and an action, and passes one topic on to another. */
    private void serve() {
        InterfaceFactory factory = openWarm();
        Gate never = new Gate();
        factory.createServer(Service.of(name("echo"), String.class, String.class), request -> {
            System.out.println("handling " + request);
            return request.equals("hang") ? never.pass(request) : request;
        });
        factory.createActionServer(action("long"), goal -> never.pass(""));
        Publisher<Integer> out = factory.createPublisher(Topic.of(name("out"), Integer.class));
        factory.createSubscriber(Topic.of(name("in"), Integer.class), message -> {
            if (out.awaitSubscribers(1, Wait.PATIENCE)) {
                out.publish(message);
            }
        });
        System.out.println("ready");
        factory.awaitClose();
    }

    private void sendGoals() {
        InterfaceFactory factory = openWarm();
        CallOptions patient = CallOptions.defaults().withTimeout(Duration.ofHours(1));
        List<ActionClient<String, Integer, String>> clients = GOALS.stream()
                .map(name -> factory.createActionClient(action(name)))
                .toList();
        clients.forEach(Expect::ready);
        System.out.println("ready");
        for (int i = 0; i < clients.size(); i++) {
            clients.get(i).sendGoal(GOALS.get(i), feedback -> {}, patient);
        }
        factory.awaitClose();
    }

    private void flood() {
        InterfaceFactory factory = openWarm();
        Publisher<byte[]> publisher = Expect.ready(factory.createPublisher(Topic.of(name("flood"), byte[].class)), 1);
        ByteBuffer message = ByteBuffer.allocate(FLOOD_MESSAGE_BYTES);
        for (int i = 1; i <= FLOOD_MESSAGES; i++) {
            publisher.publish(message.putInt(0, i).array());
            if (i % 256 == 0) {
                System.out.println("flood goes on");
            }
        }
        System.out.println("flood " + FLOOD_MESSAGES);
        factory.awaitClose();
    }
}
