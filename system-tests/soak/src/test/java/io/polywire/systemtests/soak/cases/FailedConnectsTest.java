package io.polywire.systemtests.soak.cases;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.polywire.Client;
import io.polywire.InterfaceException;
import io.polywire.InterfaceFactory;
import io.polywire.systemtests.soak.rig.Orders;
import io.polywire.systemtests.soak.rig.Usage;
import io.polywire.systemtests.soak.rig.Wiring;
import io.polywire.testkit.ChildJvm;
import io.polywire.testkit.Wait;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Factory after factory fails to connect, in a JVM where nothing else runs. ROS 2 has no connections to fail. */
@Tag("soak")
class FailedConnectsTest {
    private static final int BATCHES = 50;
    private static final int BATCH = 100;

    @ParameterizedTest
    @CsvSource({
        "grpc,grpc.connect,127.0.0.1:",
        "zenoh,zenoh.connect,tcp/127.0.0.1:",
        "redis,redis.uri,redis://127.0.0.1:",
        "mqtt,mqtt.uri,mqtt://127.0.0.1:"
    })
    void refusedConnectsLeaveNothing(String transport, String key, String host) throws IOException {
        try (Socket deaf = new Socket();
                Wiring wiring = new Wiring(1, List.of())) {
            deaf.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
            wiring.set("chain", transport).set(key, host + deaf.getLocalPort());
            failOverAndOver(wiring, "refused");
        }
    }

    @Test
    void segmentsThatTheServerCannotFindLeaveNothing() {
        try (Wiring wiring = new Wiring(1, List.of("shm"));
                InterfaceFactory server = wiring.open(0, event -> {})) {
            server.createServer(Resident.ECHO, request -> request);
            Path elsewhere = wiring.folder().resolve("elsewhere");
            failOverAndOver(wiring.set("shm.dir", elsewhere), "the same shm.dir");
            assertThat(wiring.files()).noneMatch(file -> file.startsWith(elsewhere));
        }
    }

    private static void failOverAndOver(Wiring wiring, String reason) {
        List<String> flags = wiring.flags(0);
        flags.add("-Dorg.slf4j.simpleLogger.defaultLogLevel=error");
        try (ChildJvm child = ChildJvm.start(
                flags, Map.of(), Dialler.class, reason, wiring.folder().toString())) {
            for (int batch = 0; batch < BATCHES; batch++) {
                Orders.give(child, "fail");
            }
            await().atMost(Wait.PATIENCE)
                    .untilAsserted(() -> assertThat(Orders.give(child, "left")).isEqualTo("[]"));
        }
    }

    /** Its arguments are what each failure's reason says, and the folder whose mappings count. */
    static final class Dialler {
        private static final long HEAP_SLACK = 4 << 20;

        private Dialler() {}

        public static void main(String[] arguments) {
            // The JVM and libraries keep some threads and descriptors from their first use on.
            fail(arguments[0], 1);
            Usage before = Usage.now();
            Orders.obey(words -> words.get(0).equals("fail") ? fail(arguments[0], BATCH) : left(before, arguments[1]));
        }

        private static int fail(String reason, int times) {
            for (int i = 0; i < times; i++) {
                CompletableFuture<String> told = new CompletableFuture<>();
                Consumer<String> hear = text -> {
                    if (text.toLowerCase(Locale.ROOT).contains(reason)) {
                        told.complete(text);
                    }
                };
                try (InterfaceFactory factory = InterfaceFactory.builder("dialler")
                        .listener(event -> hear.accept(event.message()))
                        .build()) {
                    Client<String, String> client = factory.createClient(Resident.ECHO);
                    Wait.until("a failure that says " + reason, () -> {
                        hear.accept(assertThrows(InterfaceException.class, () -> client.call("", Duration.ofMillis(1)))
                                .getMessage());
                        return told.isDone();
                    });
                }
            }
            return times;
        }

        private static List<String> left(Usage before, String folder) {
            Usage now = Usage.now();
            List<String> left = new ArrayList<>();
            if (now.threads() > before.threads()
                    || now.descriptors() > before.descriptors()
                    || now.heap() > before.heap() + HEAP_SLACK) {
                left.add(now + " after " + before);
            }
            try (Stream<String> mappings = Files.lines(Path.of("/proc/self/maps"))) {
                mappings.filter(line -> line.contains(folder)).forEach(left::add);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            return left;
        }
    }
}
