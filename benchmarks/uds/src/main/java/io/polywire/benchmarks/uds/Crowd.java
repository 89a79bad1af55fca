package io.polywire.benchmarks.uds;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.polywire.Action;
import io.polywire.GoalContext;
import io.polywire.InterfaceFactory;
import io.polywire.Publisher;
import io.polywire.Service;
import io.polywire.Topic;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.lang.management.ManagementFactory;
import java.time.Duration;

/**
 * A process with many interfaces, for {@link Footprint}. Of every five, two are for services, two for topics and one is
 * for an action. The user has used each once before it says that it is ready.
 */
final class Crowd {
    private static final Duration PATIENCE = Duration.ofSeconds(60);

    record Value(int number) {}

    private Crowd() {}

    public static void main(String[] arguments) throws IOException {
        try (InterfaceFactory factory = InterfaceFactory.create(arguments[0])) {
            for (int i = 0; i < Integer.parseInt(arguments[1]); i++) {
                if (arguments[0].equals("provider")) {
                    provide(factory, i);
                } else if (!use(factory, i)) {
                    throw new IllegalStateException("Interface " + i + " does not work");
                }
            }
            System.out.println("ready");
            BufferedReader questions = new BufferedReader(new InputStreamReader(System.in, UTF_8));
            for (String figure = questions.readLine(); figure != null; figure = questions.readLine()) {
                System.out.println("done "
                        + (figure.equals("heap")
                                ? liveHeap()
                                : ManagementFactory.getThreadMXBean().getThreadCount()));
            }
        }
    }

    private static void provide(InterfaceFactory factory, int index) {
        switch (index % 5) {
            case 0, 1 -> factory.createServer(service(index), request -> request);
            case 2, 3 -> factory.createSubscriber(topic(index), message -> {});
            default -> factory.createActionServer(action(index), GoalContext::goal);
        }
    }

    private static boolean use(InterfaceFactory factory, int index) {
        Value value = new Value(index);
        return switch (index % 5) {
            case 0, 1 ->
                factory.createClient(service(index)).call(value, PATIENCE).equals(value);
            case 2, 3 -> {
                Publisher<Value> publisher = factory.createPublisher(topic(index));
                boolean matched = publisher.awaitSubscribers(1, PATIENCE);
                publisher.publish(value);
                yield matched;
            }
            default ->
                factory.createActionClient(action(index))
                        .execute(value, feedback -> {})
                        .equals(value);
        };
    }

    private static long liveHeap() {
        ManagementFactory.getMemoryMXBean().gc();
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
    }

    private static Service<Value, Value> service(int index) {
        return Service.of("/crowd/service" + index, Value.class, Value.class);
    }

    private static Topic<Value> topic(int index) {
        return Topic.of("/crowd/topic" + index, Value.class);
    }

    private static Action<Value, Value, Value> action(int index) {
        return Action.of("/crowd/action" + index, Value.class, Value.class, Value.class);
    }
}
