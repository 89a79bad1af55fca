package io.polywire.testbrokers;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A broker in a child process that listens on 127.0.0.1, and can be killed and started again on the same port. Closing
 * it, or the end of this JVM, kills it and removes its files. Thread-safe.
 */
public final class BrokerProcess implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofSeconds(90);
    /** Below the ports that the system gives to outgoing connections, even with a Redis cluster's offset. */
    private static final int FIRST_PORT = 11_000;

    private static final int PORTS = 9_000;
    private static final int CLUSTER_BUS_OFFSET = 10_000;
    private static final AtomicInteger NEXT_PORT =
            new AtomicInteger(ThreadLocalRandom.current().nextInt(PORTS));

    /** Prepares a broker's files, and returns its command line. */
    interface Launcher {
        List<String> command(Path directory, int port) throws IOException;
    }

    private final String scheme;
    private final int port = freePort();
    private final Path directory;
    private final List<String> command;
    private final Thread onExit = new Thread(this::destroy);
    // Guarded by this.
    private @Nullable Process process;

    private BrokerProcess(String scheme, Launcher launcher) throws IOException {
        this.scheme = scheme;
        this.directory = Files.createTempDirectory(scheme);
        this.command = launcher.command(directory, port);
    }

    static BrokerProcess launch(String scheme, Launcher launcher) {
        BrokerProcess broker;
        try {
            broker = new BrokerProcess(scheme, launcher);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        Runtime.getRuntime().addShutdownHook(broker.onExit);
        broker.start();
        return broker;
    }

    /** Returns a port of 127.0.0.1 on which nothing listens now. The ports take turns, so a test gets none twice. */
    public static int freePort() {
        while (true) {
            int port = FIRST_PORT + Math.floorMod(NEXT_PORT.getAndIncrement(), PORTS);
            if (isFree(port) && isFree(port + CLUSTER_BUS_OFFSET)) {
                return port;
            }
        }
    }

    private static boolean isFree(int port) {
        try (ServerSocket socket = new ServerSocket(port, 1, InetAddress.getLoopbackAddress())) {
            return true;
        } catch (IOException taken) {
            return false;
        }
    }

    /** Returns its port. */
    public int port() {
        return port;
    }

    /** Returns the value for {@code redis.uri} or {@code mqtt.uri}. */
    public String uri() {
        return uriThrough(port);
    }

    /** Returns the URI of a proxy for it on another port of 127.0.0.1. */
    public String uriThrough(int proxyPort) {
        return scheme + "://127.0.0.1:" + proxyPort;
    }

    /** Returns its working directory. */
    public Path directory() {
        return directory;
    }

    /** Starts it again after {@link #kill()}, and returns once it takes connections. */
    public synchronized void start() {
        if (process != null) {
            throw new IllegalStateException("It is running");
        }
        try {
            Process started = new ProcessBuilder(command)
                    .directory(directory.toFile())
                    .redirectErrorStream(true)
                    .redirectOutput(directory.resolve("log").toFile())
                    .start();
            process = started;
            long deadline = System.nanoTime() + PATIENCE.toNanos();
            while (!listens()) {
                if (started.waitFor(5, TimeUnit.MILLISECONDS) || System.nanoTime() - deadline > 0) {
                    kill();
                    throw new IOException(command.get(0) + " did not start:\n" + log());
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(e);
        }
    }

    private boolean listens() {
        try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
            return true;
        } catch (IOException refused) {
            return false;
        }
    }

    /** Returns what it has printed since its last start. */
    public String log() {
        try {
            return Files.readString(directory.resolve("log"), StandardCharsets.ISO_8859_1);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Sends SIGKILL, and waits until it is dead. */
    public synchronized void kill() {
        if (process != null) {
            process.destroyForcibly().onExit().join();
            process = null;
        }
    }

    private synchronized void destroy() {
        kill();
        try (Stream<Path> files = Files.walk(directory)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() {
        if (Runtime.getRuntime().removeShutdownHook(onExit)) {
            destroy();
        }
    }
}
