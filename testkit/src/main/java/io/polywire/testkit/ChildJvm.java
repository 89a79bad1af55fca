package io.polywire.testkit;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A second JVM on the current class path, which a test talks to in lines of UTF-8 and can kill or freeze. Thread-safe.
 * Closing it kills it. A wait that fails shows the end of the child's standard error.
 */
public final class ChildJvm implements AutoCloseable {
    private static final List<String> QUICK_START = List.of(
            "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-Xshare:auto", "-XX:-UsePerfData", "-Dfile.encoding=UTF-8");
    private static final int KEPT_ERROR_LINES = 200;

    /** From Java 24 on, the JVM warns on standard error of what junixsocket, Netty and protobuf do, unless allowed. */
    private static final List<String> NO_JVM_WARNINGS = Runtime.version().feature() >= 24
            ? List.of("--enable-native-access=ALL-UNNAMED", "--sun-misc-unsafe-memory-access=allow")
            : List.of();

    /** Several JVMs that start at once on a busy machine can take a minute. */
    private static final long PATIENCE_NANOS = 5 * Wait.PATIENCE.toNanos();

    private final Process process;
    private final String name;
    private final Thread errorReader;

    /** An empty element marks the end of the output. */
    private final BlockingQueue<Optional<String>> lines = new LinkedBlockingQueue<>(100_000);

    // Guarded by itself.
    private final ArrayDeque<String> errors = new ArrayDeque<>();

    private ChildJvm(Process process, String name) {
        this.process = process;
        this.name = name + " (pid " + process.pid() + ")";
        read(process.getInputStream(), line -> lines.add(Optional.of(line)), () -> lines.add(Optional.empty()));
        errorReader = read(process.getErrorStream(), this::keepError, () -> {});
    }

    /** Starts a class's {@code main}. */
    public static ChildJvm start(Class<?> main, String... arguments) {
        return start(List.of(), Map.of(), main, arguments);
    }

    /** Starts a class's {@code main} with more JVM flags and more environment variables. */
    public static ChildJvm start(
            List<String> flags, Map<String, String> environment, Class<?> main, String... arguments) {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(QUICK_START);
        command.addAll(NO_JVM_WARNINGS);
        command.add(Soak.flag());
        command.addAll(List.of("-cp", classPath()));
        command.addAll(flags);
        command.add(main.getName());
        command.addAll(List.of(arguments));
        ProcessBuilder builder = new ProcessBuilder(command);
        builder.environment().putAll(environment);
        try {
            return new ChildJvm(builder.start(), main.getSimpleName());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String classPath() {
        return Stream.of("java.class.path", "jdk.module.path")
                .map(key -> System.getProperty(key, ""))
                .filter(path -> !path.isEmpty())
                .collect(Collectors.joining(java.io.File.pathSeparator));
    }

    /** Returns the process id. */
    public long pid() {
        return process.pid();
    }

    /** Returns whether it has not exited. */
    public boolean isAlive() {
        return process.isAlive();
    }

    /** Writes a line to its standard input. */
    public synchronized void send(String line) {
        try {
            process.getOutputStream().write((line + "\n").getBytes(StandardCharsets.UTF_8));
            process.getOutputStream().flush();
        } catch (IOException e) {
            throw failure("took no more input");
        }
    }

    /** Ends its standard input. */
    public synchronized void endInput() {
        try {
            process.getOutputStream().close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Waits for the next line of its standard output. */
    public String nextLine() {
        return awaitLine("");
    }

    /** Skips lines of its standard output until one starts with this text, and returns the rest of that one. */
    public String awaitLine(String start) {
        long deadline = System.nanoTime() + PATIENCE_NANOS;
        try {
            while (true) {
                Optional<String> line = lines.poll(deadline - System.nanoTime(), TimeUnit.NANOSECONDS);
                if (line == null) {
                    throw failure("printed no line that starts with '" + start + "' in time");
                }
                if (line.isEmpty()) {
                    lines.add(line);
                    throw failure("exited with " + awaitExit() + " before a line that starts with '" + start + "'");
                }
                if (line.get().startsWith(start)) {
                    return line.get().substring(start.length());
                }
            }
        } catch (InterruptedException e) {
            throw Wait.interrupted(e);
        }
    }

    /** Returns the last lines of its standard error. */
    public String errors() {
        synchronized (errors) {
            return String.join("\n", errors);
        }
    }

    /** Waits until it has exited, and returns its exit status. */
    public int awaitExit() {
        try {
            if (!process.waitFor(PATIENCE_NANOS, TimeUnit.NANOSECONDS)) {
                throw failure("did not exit in time");
            }
            errorReader.join(TimeUnit.SECONDS.toMillis(1));
            return process.exitValue();
        } catch (InterruptedException e) {
            throw Wait.interrupted(e);
        }
    }

    /** Sends SIGKILL, and waits until it is dead. */
    public void kill() {
        process.toHandle().destroyForcibly();
        awaitExit();
    }

    /** Sends SIGTERM, waits until it has exited, and returns its exit status. */
    public int terminate() {
        process.toHandle().destroy();
        return awaitExit();
    }

    /** Sends SIGSTOP. On Linux, this returns only once every thread has stopped. */
    public void suspend() {
        signal("STOP");
        Wait.until(name + " to stop", this::hasStopped);
    }

    /** Sends SIGCONT. */
    public void resume() {
        signal("CONT");
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }

    private void signal(String signal) {
        if (!process.isAlive()) {
            throw failure("has exited already");
        }
        try {
            if (new ProcessBuilder("sh", "-c", "kill -" + signal + " " + pid())
                            .start()
                            .waitFor()
                    != 0) {
                throw failure("could not be sent SIG" + signal);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            throw Wait.interrupted(e);
        }
    }

    private boolean hasStopped() {
        Path tasks = Path.of("/proc", Long.toString(pid()), "task");
        if (Files.notExists(tasks)) {
            return true;
        }
        try (Stream<Path> threads = Files.list(tasks)) {
            for (Path thread : threads.toList()) {
                String stat = Files.readString(thread.resolve("stat"), StandardCharsets.ISO_8859_1);
                if (stat.charAt(stat.lastIndexOf(')') + 2) != 'T') {
                    return false;
                }
            }
            return true;
        } catch (IOException threadEnded) {
            return false;
        }
    }

    private void keepError(String line) {
        synchronized (errors) {
            if (errors.size() == KEPT_ERROR_LINES) {
                errors.remove();
            }
            errors.add(line);
        }
    }

    private Thread read(InputStream stream, Consumer<String> eachLine, Runnable atEnd) {
        Thread reader = new Thread(
                () -> {
                    try (BufferedReader text =
                            new BufferedReader(new InputStreamReader(stream, StandardCharsets.UTF_8))) {
                        text.lines().forEach(eachLine);
                    } catch (IOException | UncheckedIOException e) {
                        keepError("(reading ended with " + e + ")");
                    }
                    atEnd.run();
                },
                "output of " + name);
        reader.setDaemon(true);
        reader.start();
        return reader;
    }

    private AssertionError failure(String what) {
        return new AssertionError("The child " + name + " " + what + ". Its standard error:\n" + errors());
    }
}
