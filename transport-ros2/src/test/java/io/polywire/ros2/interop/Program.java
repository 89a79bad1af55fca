package io.polywire.ros2.interop;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;

/** A child process, and the lines that it has printed. */
final class Program implements AutoCloseable {
    static final Duration PATIENCE = Duration.ofSeconds(90);

    private final Process process;
    private final List<String> lines = new CopyOnWriteArrayList<>();
    private final Thread reader;

    Program(List<String> command, Map<String, String> environment) throws IOException {
        var builder = new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT);
        builder.environment().putAll(environment);
        process = builder.start();
        reader = new Thread(() -> process.inputReader(UTF_8).lines().forEach(lines::add));
        reader.setUncaughtExceptionHandler((thread, closed) -> lines.add("output closed"));
        reader.start();
    }

    static List<String> run(String... command) throws Exception {
        try (var program = new Program(List.of(command), Map.of())) {
            return program.output();
        }
    }

    long pid() {
        return process.pid();
    }

    Program awaitLine(String line) {
        await().atMost(PATIENCE).untilAsserted(() -> assertThat(lines).contains(line));
        return this;
    }

    /** Closes its input, waits for it to succeed and returns all that it printed. */
    List<String> output() throws Exception {
        process.getOutputStream().close();
        assertThat(process.waitFor(PATIENCE.toSeconds(), TimeUnit.SECONDS))
                .as("ended, after %s", lines)
                .isTrue();
        reader.join();
        assertThat(process.exitValue()).as("exit status, after %s", lines).isZero();
        return lines;
    }

    /** Kills it. */
    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}
