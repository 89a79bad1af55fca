package io.polywire.testbrokers;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import redis.embedded.core.ExecutableProvider;

/** Starts Redis servers that save nothing. The options are lines of a {@code redis.conf}. */
public final class RedisServers {
    private RedisServers() {}

    /** Starts the Redis 6.2 that comes in a jar, and so needs no installation. */
    public static BrokerProcess embedded(String... options) {
        return BrokerProcess.launch(
                "redis", (directory, port) -> List.of(unpack(directory), configure(directory, port, options)));
    }

    /** Starts the {@code redis-server} on the path. */
    public static BrokerProcess installed(String... options) {
        return BrokerProcess.launch(
                "redis", (directory, port) -> List.of("redis-server", configure(directory, port, options)));
    }

    /** Starts the Redis that comes in a jar as a Sentinel. */
    public static BrokerProcess embeddedSentinel(String... options) {
        return BrokerProcess.launch(
                "redis-sentinel",
                (directory, port) -> List.of(unpack(directory), configure(directory, port, options), "--sentinel"));
    }

    /** Starts the {@code redis-sentinel} on the path. */
    public static BrokerProcess installedSentinel(String... options) {
        return BrokerProcess.launch(
                "redis-sentinel", (directory, port) -> List.of("redis-sentinel", configure(directory, port, options)));
    }

    private static String unpack(Path directory) throws IOException {
        return ExecutableProvider.newJarResourceProvider(directory.toFile())
                .get()
                .getAbsolutePath();
    }

    private static String configure(Path directory, int port, String... options) throws IOException {
        List<String> lines = new ArrayList<>(List.of("bind 127.0.0.1", "port " + port, "save \"\""));
        lines.addAll(List.of(options));
        return Files.write(directory.resolve("redis.conf"), lines).toString();
    }

    /** Sends a line as one would type it in {@code redis-cli}, and returns the raw reply, which must be short. */
    public static String command(BrokerProcess server, String line) {
        try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), server.port())) {
            socket.setSoTimeout(30_000);
            socket.getOutputStream().write((line + "\r\n").getBytes(StandardCharsets.UTF_8));
            socket.shutdownOutput();
            return new String(socket.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
