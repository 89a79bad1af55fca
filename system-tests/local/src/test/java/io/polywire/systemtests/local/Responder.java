package io.polywire.systemtests.local;

import static org.assertj.core.api.Assertions.assertThat;

import io.polywire.InterfaceEvent;
import io.polywire.InterfaceFactory;
import io.polywire.InterfaceOptions;
import io.polywire.Publisher;
import io.polywire.Service;
import io.polywire.Topic;
import io.polywire.testkit.ChildJvm;
import io.polywire.testkit.EventRecorder;
import io.polywire.testkit.Wait;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;

/** A child program that echoes, and that does and tells what its test asks for. */
final class Responder {
    static final Service<String, String> ECHO = Service.of("/test/echo", String.class, String.class);
    static final Service<String, String> UPSTREAM = Service.of("/test/upstream", String.class, String.class);
    static final Topic<String> NEWS = Topic.of("/test/news", String.class);

    /** A request that is answered only after the command {@code release}. */
    static final String HOLD = "hold";

    private final Map<String, Integer> runs = new ConcurrentHashMap<>();
    private final Semaphore releases = new Semaphore(0);
    private final EventRecorder events = new EventRecorder();
    private final InterfaceFactory factory =
            InterfaceFactory.builder("responder").listener(events).build();
    private final Map<List<String>, Publisher<String>> publishers = new HashMap<>();

    private Responder() {}

    public static void main(String[] arguments) {
        Responder responder = new Responder();
        try (InterfaceFactory factory = responder.factory) {
            Console.obey(responder::answer);
        }
    }

    /** Has a started responder serve, at a path of its own if one is given. */
    static ChildJvm serving(ChildJvm responder, Path... socket) {
        assertThat(Console.ask(responder, "serve", (Object[]) socket)).isEqualTo(ECHO.name());
        return responder;
    }

    private Object answer(List<String> words) {
        return switch (words.get(0)) {
            case "serve" ->
                factory.createServer(ECHO, this::echo, options(words.subList(1, words.size())))
                        .name();
            case "publish" -> publish(words.get(1), words.subList(2, words.size()));
            case "call" -> factory.createClient(UPSTREAM).call(words.get(1), Duration.parse(words.get(2)));
            case "release" -> {
                releases.release();
                yield "done";
            }
            case "runs" -> runs.getOrDefault(words.get(1), 0);
            case "repeated" ->
                runs.entrySet().stream().filter(run -> run.getValue() > 1).toList();
            case "losses" -> events.of(InterfaceEvent.Kind.PEER_LOST);
            case "clock" -> Instant.now();
            case "footprint" -> Footprint.ofThisProcess().asAnswer();
            default -> throw new IllegalArgumentException(words.toString());
        };
    }

    private String echo(String request) {
        runs.merge(request, 1, Integer::sum);
        if (request.equals(HOLD)) {
            System.out.println("holding");
            releases.acquireUninterruptibly();
        }
        return request;
    }

    private boolean publish(String message, List<String> socket) {
        Publisher<String> publisher =
                publishers.computeIfAbsent(socket, key -> factory.createPublisher(NEWS, options(key)));
        boolean heard = publisher.awaitSubscribers(1, Wait.PATIENCE);
        publisher.publish(message);
        return heard;
    }

    private static InterfaceOptions options(List<String> socket) {
        return socket.isEmpty() ? InterfaceOptions.defaults() : Machine.at(Path.of(socket.get(0)));
    }
}
