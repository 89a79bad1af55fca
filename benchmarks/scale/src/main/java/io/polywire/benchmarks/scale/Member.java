package io.polywire.benchmarks.scale;

import io.polywire.Action;
import io.polywire.ActionClient;
import io.polywire.Client;
import io.polywire.GoalContext;
import io.polywire.InterfaceFactory;
import io.polywire.Publisher;
import io.polywire.Service;
import io.polywire.Topic;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** One factory, whose interfaces are a service, a topic and an action in turn. Not thread-safe. */
final class Member implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofSeconds(60);

    record Value(int number) {}

    private final InterfaceFactory factory =
            InterfaceFactory.builder("member").setting("call_timeout", PATIENCE).build();
    private final List<BooleanSupplier> readiness = new ArrayList<>();
    private final List<Consumer<Value>> uses = new ArrayList<>();

    static int topicsAmong(int interfaces) {
        return (interfaces + 1) / 3;
    }

    void provide(String group, int count, Runnable onMessage) {
        for (int i = 0; i < count; i++) {
            String name = "/" + group + "/n" + i;
            switch (i % 3) {
                case 0 -> factory.createServer(service(name), request -> request);
                case 1 -> factory.createSubscriber(Topic.of(name, Value.class), message -> onMessage.run());
                default -> factory.createActionServer(action(name), GoalContext::goal);
            }
        }
    }

    void connect(String group, int count) {
        for (int i = 0; i < count; i++) {
            String name = "/" + group + "/n" + i;
            switch (i % 3) {
                case 0 -> {
                    Client<Value, Value> client = factory.createClient(service(name));
                    readiness.add(() -> client.awaitReady(PATIENCE));
                    uses.add(value -> require(client.call(value).equals(value), "A wrong reply from " + name));
                }
                case 1 -> {
                    Publisher<Value> publisher = factory.createPublisher(Topic.of(name, Value.class));
                    readiness.add(() -> publisher.awaitSubscribers(1, PATIENCE));
                    uses.add(publisher::publish);
                }
                default -> {
                    ActionClient<Value, Value, Value> client = factory.createActionClient(action(name));
                    readiness.add(() -> client.awaitReady(PATIENCE));
                    uses.add(value -> require(
                            client.execute(value, feedback -> {}).equals(value), "A wrong result from " + name));
                }
            }
        }
    }

    void awaitReady() {
        require(readiness.stream().allMatch(BooleanSupplier::getAsBoolean), "An interface found no peer");
    }

    void use(int times) {
        IntStream.range(0, times).mapToObj(Value::new).forEach(value -> uses.forEach(use -> use.accept(value)));
    }

    @Override
    public void close() {
        factory.close();
    }

    static void require(boolean condition, String otherwise) {
        if (!condition) {
            throw new IllegalStateException(otherwise);
        }
    }

    private static Service<Value, Value> service(String name) {
        return Service.of(name, Value.class, Value.class);
    }

    private static Action<Value, Value, Value> action(String name) {
        return Action.of(name, Value.class, Value.class, Value.class);
    }
}
