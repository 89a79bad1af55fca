package io.polywire.testkit.contract;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.polywire.Action;
import io.polywire.ActionClient;
import io.polywire.Client;
import io.polywire.GoalContext;
import io.polywire.InterfaceException;
import io.polywire.InterfaceFactory;
import io.polywire.InterfaceHandle;
import io.polywire.InterfaceOptions;
import io.polywire.Publisher;
import io.polywire.Service;
import io.polywire.Topic;
import io.polywire.testkit.Recorder;
import io.polywire.testkit.Soak;
import io.polywire.testkit.Wait;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Opens, uses and closes over and over in a JVM where nothing else runs, and prints what that has left behind. */
final class Churn {
    private static final Path DESCRIPTORS = Path.of("/proc/self/fd");
    private static final Path MAPPINGS = Path.of("/proc/self/maps");

    private static final int CYCLES = Soak.count(2, 5000);
    /** On some transports a cycle is mostly waiting, so a soak runs several at a time. */
    private static final int THREADS = Soak.count(1, 3);

    private final Supplier<InterfaceFactory> factories;
    private final String name;
    private final String directory;

    Churn(Supplier<InterfaceFactory> factories, String name, String directory) {
        this.factories = factories;
        this.name = name;
        this.directory = directory;
    }

    void run() {
        // The JVM and libraries keep some threads and descriptors from their first use on.
        cycle(name, 1);
        Set<Thread> threads = Thread.getAllStackTraces().keySet();
        int descriptors = descriptors().size();
        CompletableFuture.allOf(IntStream.range(0, THREADS)
                        .mapToObj(index ->
                                CompletableFuture.runAsync(() -> churn(index), work -> new Thread(work).start()))
                        .toArray(CompletableFuture<?>[]::new))
                .join();
        List<String> left = new ArrayList<>();
        try {
            Wait.until("nothing to be left", () -> {
                left.clear();
                return !left.addAll(leftovers(threads, descriptors));
            });
        } finally {
            System.out.println("churn left " + left);
        }
    }

    private void churn(int thread) {
        for (int i = thread; i < CYCLES; i += THREADS) {
            cycle(name + thread, i % 100 < 2 ? 3 : 1);
            System.out.println("churn goes on");
        }
    }

    private void cycle(String prefix, int uses) {
        try (InterfaceFactory near = factories.get();
                InterfaceFactory far = factories.get()) {
            for (int i = 0; i < uses; i++) {
                List<InterfaceHandle> handles = use(prefix, near, far);
                // The last ones are left for their factories to close.
                if (i < uses - 1) {
                    handles.forEach(InterfaceHandle::close);
                }
            }
        }
    }

    private static List<InterfaceHandle> use(String prefix, InterfaceFactory near, InterfaceFactory far) {
        Service<byte[], byte[]> service = Service.of(prefix + "/service", byte[].class, byte[].class);
        Topic<byte[]> topic = Topic.of(prefix + "/topic", byte[].class);
        Action<byte[], byte[], byte[]> action = Action.of(prefix + "/action", byte[].class, byte[].class, byte[].class);
        byte[] data = {1};
        InterfaceOptions own =
                InterfaceOptions.defaults().withModuleId(UUID.randomUUID().toString());
        Client<byte[], byte[]> client = near.createClient(service, own);
        assertThrows(InterfaceException.class, () -> client.call(data, Duration.ofMillis(1)));
        Recorder<byte[]> got = new Recorder<>();
        Publisher<byte[]> publisher = near.createPublisher(topic, own);
        ActionClient<byte[], byte[], byte[]> goals = near.createActionClient(action, own);
        List<InterfaceHandle> handles = List.of(
                client,
                far.createServer(service, request -> request, own),
                far.createSubscriber(topic, got, own),
                publisher,
                far.createActionServer(action, GoalContext::goal, own),
                goals);
        assertArrayEquals(data, client.call(data));
        assertArrayEquals(data, goals.execute(data, got));
        Expect.ready(publisher, 1).publish(data);
        got.awaitCount(1);
        return handles;
    }

    private List<String> leftovers(Set<Thread> threadsBefore, int descriptorsBefore) {
        List<String> left = new ArrayList<>();
        Thread.getAllStackTraces().keySet().stream()
                .filter(thread ->
                        !threadsBefore.contains(thread) || thread.getName().startsWith("polywire"))
                .forEach(thread -> left.add("thread " + thread.getName()));
        List<String> descriptors = descriptors();
        if (descriptors.size() > descriptorsBefore) {
            left.add("more than " + descriptorsBefore + " descriptors: " + descriptors);
        }
        if (left.isEmpty()) {
            // Java 17 unmaps a file only when its buffer is collected.
            System.gc();
            left.addAll(mappings());
        }
        return left;
    }

    /** Lists the open descriptors, where the system tells. Jars are opened as their classes are needed. */
    private static List<String> descriptors() {
        if (!Files.isDirectory(DESCRIPTORS)) {
            return List.of();
        }
        try (Stream<Path> links = Files.list(DESCRIPTORS)) {
            return links.flatMap(Churn::target)
                    .filter(target -> !target.endsWith(".jar"))
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Stream<String> target(Path link) {
        try {
            return Stream.of(Files.readSymbolicLink(link).toString());
        } catch (IOException closedMeanwhile) {
            return Stream.empty();
        }
    }

    private List<String> mappings() {
        try {
            return Files.notExists(MAPPINGS)
                    ? List.of()
                    : Files.readAllLines(MAPPINGS).stream()
                            .filter(line -> line.contains(directory) || line.contains("/dev/shm/"))
                            .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
