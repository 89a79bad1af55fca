package io.polywire.systemtests.local;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.polywire.Action;
import io.polywire.Client;
import io.polywire.GoalContext;
import io.polywire.InterfaceFactory;
import io.polywire.InterfaceHandle;
import io.polywire.Publisher;
import io.polywire.Service;
import io.polywire.Topic;
import io.polywire.testkit.ChildJvm;
import io.polywire.testkit.Soak;
import io.polywire.testkit.Wait;
import java.io.IOException;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Threads, descriptors and heap, counted in processes that do nothing else. */
class ResourcesTest {
    /** Pools grow by a few threads when work happens to overlap, and keep them for a while. */
    private static final int POOL_SLACK = 6;

    @RegisterExtension
    final Machine machine = new Machine();

    @Test
    @Timeout(Machine.SOAK_SECONDS)
    void openingUsingAndClosingLeavesNothingOnEitherSide() {
        ChildJvm server = Responder.serving(machine.start(Responder.class));
        ChildJvm client = machine.start(Churner.class);
        assertThat(Console.ask(client, "use", 1)).isEqualTo("1");
        Footprint serverBefore = Footprint.of(server);
        Footprint clientBefore = Footprint.of(client);

        for (int batch = 0; batch < Soak.count(1, 50); batch++) {
            assertThat(Console.ask(client, "use", 100)).isEqualTo("100");
        }

        awaitAtMost(clientBefore, 0, client);
        awaitAtMost(serverBefore, 0, server);
    }

    @Test
    @Timeout(Machine.SOAK_SECONDS)
    void failedConnectsLeaveNothing() throws IOException {
        Path dead = machine.file("dead.sock");
        ServerSocketChannel.open(StandardProtocolFamily.UNIX)
                .bind(UnixDomainSocketAddress.of(dead))
                .close();
        ChildJvm client = machine.start(Churner.class);
        assertThat(Console.ask(client, "fail", 1, dead)).isEqualTo("1");
        Footprint before = Footprint.of(client);

        for (int batch = 0; batch < Soak.count(1, 50); batch++) {
            assertThat(Console.ask(client, "fail", 100, dead)).isEqualTo("100");
        }

        awaitAtMost(before, POOL_SLACK, client);
    }

    @Test
    void aThousandInterfacesFitIn64MebibytesAndAddNoThreads() {
        ChildJvm provider = machine.startInHeap("64m", Multitude.class);
        ChildJvm user = machine.startInHeap("64m", Multitude.class);
        grow(provider, user, 0, 10);
        Footprint providerWithTen = Footprint.of(provider);
        Footprint userWithTen = Footprint.of(user);

        grow(provider, user, 10, 1000);

        awaitAtMost(providerWithTen, POOL_SLACK, provider);
        awaitAtMost(userWithTen, POOL_SLACK, user);
    }

    private static void grow(ChildJvm provider, ChildJvm user, int from, int to) {
        assertThat(Console.ask(provider, "provide", from, to)).isEqualTo(Integer.toString(to - from));
        assertThat(Console.ask(user, "use", from, to)).isEqualTo(Integer.toString(to - from));
    }

    private static void awaitAtMost(Footprint before, int moreThreads, ChildJvm child) {
        await().atMost(Wait.PATIENCE).untilAsserted(() -> {
            Footprint now = Footprint.of(child);
            assertThat(now.threads()).as("threads").isLessThanOrEqualTo(before.threads() + moreThreads);
            assertThat(now.descriptors()).as("descriptors").isLessThanOrEqualTo(before.descriptors());
        });
    }

    /** Repeats something, and answers how often it went as it should. */
    static final class Churner {
        private Churner() {}

        public static void main(String[] arguments) {
            try (InterfaceFactory lasting = InterfaceFactory.create("lasting")) {
                Console.obey(words -> switch (words.get(0)) {
                    case "use" -> count(words.get(1), Churner::useAFreshFactory);
                    case "fail" -> count(words.get(1), () -> failsToConnect(lasting, Path.of(words.get(2))));
                    default -> Footprint.ofThisProcess().asAnswer();
                });
            }
        }

        private static long count(String times, BooleanSupplier attempt) {
            return IntStream.range(0, Integer.parseInt(times))
                    .filter(i -> attempt.getAsBoolean())
                    .count();
        }

        private static boolean useAFreshFactory() {
            try (InterfaceFactory factory = InterfaceFactory.create("fresh")) {
                factory.createSubscriber(Responder.NEWS, message -> {});
                return factory.createClient(Responder.ECHO)
                        .call("hello", Wait.PATIENCE)
                        .equals("hello");
            }
        }

        private static boolean failsToConnect(InterfaceFactory factory, Path socket) {
            try (Client<String, String> client = factory.createClient(Responder.ECHO, Machine.at(socket))) {
                return !client.awaitReady(Duration.ofMillis(3));
            }
        }
    }

    /** Provides, or uses once and keeps, the interfaces with a range of numbers. It answers how many worked. */
    static final class Multitude {
        private Multitude() {}

        public static void main(String[] arguments) {
            try (InterfaceFactory factory = InterfaceFactory.create("multitude")) {
                Console.obey(words -> switch (words.get(0)) {
                    case "provide" ->
                        range(words)
                                .filter(i -> !provide(factory, i).protocols().isEmpty())
                                .count();
                    case "use" -> range(words).filter(i -> use(factory, i)).count();
                    default -> Footprint.ofThisProcess().asAnswer();
                });
            }
        }

        private static IntStream range(List<String> words) {
            return IntStream.range(Integer.parseInt(words.get(1)), Integer.parseInt(words.get(2)));
        }

        private static InterfaceHandle provide(InterfaceFactory factory, int number) {
            String name = "/many/" + number;
            return switch (number % 3) {
                case 0 -> factory.createServer(Service.of(name, String.class, String.class), request -> request);
                case 1 -> factory.createSubscriber(Topic.of(name, String.class), message -> {});
                default -> factory.createActionServer(action(name), GoalContext::goal);
            };
        }

        private static boolean use(InterfaceFactory factory, int number) {
            String name = "/many/" + number;
            return switch (number % 3) {
                case 0 ->
                    factory.createClient(Service.of(name, String.class, String.class))
                            .call(name, Wait.PATIENCE)
                            .equals(name);
                case 1 -> {
                    Publisher<String> publisher = factory.createPublisher(Topic.of(name, String.class));
                    boolean heard = publisher.awaitSubscribers(1, Wait.PATIENCE);
                    publisher.publish(name);
                    yield heard;
                }
                default ->
                    factory.createActionClient(action(name))
                            .execute(name, feedback -> {})
                            .equals(name);
            };
        }

        private static Action<String, String, String> action(String name) {
            return Action.of(name, String.class, String.class, String.class);
        }
    }
}
