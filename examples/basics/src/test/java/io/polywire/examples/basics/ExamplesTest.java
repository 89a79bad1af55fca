package io.polywire.examples.basics;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.polywire.testkit.ChildJvm;
import io.polywire.testkit.ScratchDirectory;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class ExamplesTest {
    private final ScratchDirectory runDirectory = ScratchDirectory.create();

    private record Outcome(int status, String output) {}

    @AfterEach
    void removeRunDirectory() {
        runDirectory.close();
    }

    @Test
    void theCalculatorAddsAndReportsAnOverflow() {
        try (ChildJvm server = serve(CalculatorServer.class);
                ChildJvm client = start(CalculatorClient.class)) {
            assertThat(client.nextLine()).isEqualTo("10 + 32 = 42");
            assertThat(client.nextLine()).contains("long overflow");
            assertBothEndCleanly(client, server);
        }
    }

    @Test
    void theDisplayShowsFiveReadingsInOrder() {
        try (ChildJvm publisher = serve(TemperaturePublisher.class);
                ChildJvm subscriber = start(TemperatureSubscriber.class)) {
            List<Instant> times = Stream.generate(subscriber::nextLine)
                    .limit(5)
                    .map(line -> Instant.parse(line.replaceFirst("^2[012][.,]\\d\\d C at ", "")))
                    .toList();

            assertThat(times).isSorted().doesNotHaveDuplicates();
            assertBothEndCleanly(subscriber, publisher);
        }
    }

    @Test
    void oneGoalSucceedsAndTheOtherIsCanceled() {
        try (ChildJvm server = serve(FibonacciServer.class);
                ChildJvm client = start(FibonacciClient.class)) {
            assertThat(Stream.generate(() -> client.awaitLine("  Progress[latest="))
                            .limit(6))
                    .containsExactly("0]", "1]", "1]", "2]", "3]", "5]");
            assertThat(client.nextLine()).isEqualTo("Got Sequence[numbers=[0, 1, 1, 2, 3, 5]]");
            assertThat(client.awaitLine("CANCELED with ")).startsWith("Sequence[numbers=[0, 1, 1");
            assertBothEndCleanly(client, server);
        }
    }

    @Test
    @Tag("interop")
    void pythonCallsTheCalculator() throws Exception {
        try (ChildJvm server = serve(CalculatorServer.class)) {
            assertThat(python(10, 32)).isEqualTo(new Outcome(0, "10 + 32 = 42\n"));

            Outcome overflow = python(Long.MAX_VALUE, 1);
            assertThat(overflow.status()).isEqualTo(1);
            assertThat(overflow.output()).contains("long overflow");
        }
    }

    private Outcome python(long a, long b) throws IOException, InterruptedException {
        String script = "src/main/python/calculator_client.py";
        // -S hides every installed package.
        var command = new ProcessBuilder("python3", "-S", script, Long.toString(a), Long.toString(b));
        command.environment().putAll(environment());
        Process process = command.redirectErrorStream(true).start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        return new Outcome(process.waitFor(), output);
    }

    private void assertBothEndCleanly(ChildJvm finishing, ChildJvm running) {
        assertThat(finishing.awaitExit()).isZero();
        running.terminate();
        assertThat(finishing.errors() + running.errors()).doesNotContain("WARN", "ERROR", "\tat ");
        assertThat(runDirectory.files()).isEmpty();
    }

    private ChildJvm serve(Class<?> program) {
        ChildJvm child = start(program);
        child.nextLine();
        return child;
    }

    private ChildJvm start(Class<?> program) {
        return ChildJvm.start(List.of(), environment(), program);
    }

    private Map<String, String> environment() {
        return Map.of("POLYWIRE_RUN_DIR", runDirectory.path().toString());
    }
}
