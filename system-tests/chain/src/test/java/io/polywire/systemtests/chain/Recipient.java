package io.polywire.systemtests.chain;

import io.polywire.CallContext;
import io.polywire.InterfaceFactory;
import io.polywire.ProtocolType;
import io.polywire.Service;
import io.polywire.Topic;
import io.polywire.ros2.Ros2Provider;
import io.polywire.uds.UdsProvider;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

/** The second process: it notes every call that runs and every message that arrives. */
final class Recipient {
    record Notes(List<Integer> calls, List<Integer> messages) {}

    /** Answers with the id of the transport that the call took. */
    static final Service<Integer, String> WORK = Service.of("/chain/work", Integer.class, String.class);

    static final Service<String, Notes> NOTES = Service.of("/chain/notes", String.class, Notes.class);
    static final Topic<Integer> NUMBERS = Topic.of("/chain/numbers", Integer.class);

    private Recipient() {}

    /** Configures all four transports, and leaves their order to the default chain. */
    static InterfaceFactory.Builder builder(String module, String runDirectory, String redisUri) {
        return InterfaceFactory.builder(module)
                .setting("run_dir", runDirectory)
                .setting("call_timeout", "60s")
                .setting("ros2.domain_id", "17")
                .setting("ros2.discovery_range", "localhost")
                .setting("redis.uri", redisUri);
    }

    /** Takes the run directory, the URI of Redis and the Zenoh endpoint to listen at. */
    public static void main(String[] arguments) throws IOException {
        Queue<Integer> calls = new ConcurrentLinkedQueue<>();
        Queue<Integer> messages = new ConcurrentLinkedQueue<>();
        try (InterfaceFactory factory = builder("recipient", arguments[0], arguments[1])
                .setting("zenoh.listen", arguments[2])
                .build()) {
            factory.createServer(WORK, number -> {
                calls.add(number);
                // So that a transport which goes away catches calls that have run and have no reply yet.
                Thread.sleep(5);
                return CallContext.current().protocol().id();
            });
            factory.createServer(NOTES, unused -> new Notes(List.copyOf(calls), List.copyOf(messages)));
            factory.createSubscriber(NUMBERS, messages::add);
            var input = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
            for (String line = input.readLine(); line != null; line = input.readLine()) {
                switch (line) {
                    case "ros2 off" -> factory.unregisterProvider(ProtocolType.ROS2);
                    case "ros2 on" -> factory.registerProvider(new Ros2Provider());
                    case "uds off" -> factory.unregisterProvider(ProtocolType.UDS);
                    case "uds on" -> factory.registerProvider(new UdsProvider());
                    default -> throw new IllegalArgumentException(line);
                }
                System.out.println(line);
            }
        }
    }
}
