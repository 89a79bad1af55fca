package io.polywire.benchmarks.harness;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** A process that is talked to in lines, and that ends when its standard input does. Not thread-safe. */
public final class Child implements AutoCloseable {
    private static final long PATIENCE_SECONDS = 90;
    private static final long EXIT_SECONDS = 5;

    private final String label;
    private final Process process;
    private final Writer input;

    /** Filled by the reader thread. An empty entry marks the end. */
    private final BlockingQueue<Optional<String>> lines = new LinkedBlockingQueue<>();

    /** Starts a process. Its standard error is this process's. */
    public Child(String label, List<String> command) throws IOException {
        this.label = label;
        this.process = new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        this.input = process.outputWriter(UTF_8);
        Thread reader = new Thread(this::readLines, label);
        reader.setDaemon(true);
        reader.start();
    }

    /** Writes a line. */
    public void send(String line) throws IOException {
        input.write(line + "\n");
        input.flush();
    }

    /** Waits for a line that starts with this word, and returns the rest of it. Other lines go to standard error. */
    public String expect(String word) throws IOException {
        while (true) {
            String line = nextLine();
            if (line.equals(word) || line.startsWith(word + " ")) {
                return line.substring(word.length()).strip();
            }
            System.err.println(line);
        }
    }

    /** Sends a command, and returns what follows {@code done} in the answer. */
    public String ask(String command) throws IOException {
        send(command);
        return expect("done");
    }

    /** Returns the processor time of the process and its descendants, as finely as the system counts it. */
    public Duration cpuTime() {
        return family().map(member -> member.info().totalCpuDuration().orElse(Duration.ZERO))
                .reduce(Duration.ZERO, Duration::plus);
    }

    Stream<ProcessHandle> family() {
        return Stream.concat(Stream.of(process.toHandle()), process.descendants());
    }

    String nextLine() throws IOException {
        try {
            Optional<String> line = lines.poll(PATIENCE_SECONDS, TimeUnit.SECONDS);
            if (line == null) {
                throw new IOException("The " + label + " has said nothing for " + PATIENCE_SECONDS + " s");
            }
            return line.orElseThrow(() -> new IOException("The " + label + " ended early"));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IOException("Interrupted while waiting for the " + label, e);
        }
    }

    @Override
    public void close() throws IOException {
        List<ProcessHandle> family = family().toList();
        try {
            input.close();
            process.waitFor(EXIT_SECONDS, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            family.forEach(ProcessHandle::destroyForcibly);
        }
    }

    private void readLines() {
        try (BufferedReader output = process.inputReader(UTF_8)) {
            for (String line = output.readLine(); line != null; line = output.readLine()) {
                lines.add(Optional.of(line));
            }
        } catch (IOException e) {
            System.err.println("Cannot read from the " + label + ": " + e.getMessage());
        }
        lines.add(Optional.empty());
    }
}
