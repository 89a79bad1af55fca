package io.polywire.examples.chain;

import io.polywire.InterfaceFactory;
import io.polywire.testbrokers.BrokerProcess;
import io.polywire.testbrokers.RedisServers;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;

/** Starts a Redis, a {@link Robot} and a {@link Panel}, and takes transports away and back while the panel calls. */
public final class Demo {
    private Demo() {}

    /** No chain is set: configuring a transport is what makes it take its place in the default one. */
    static InterfaceFactory factory(String module, String redisUri) {
        return InterfaceFactory.builder(module)
                .setting("zenoh.mode", "peer")
                .setting("ros2.domain_id", "18")
                .setting("ros2.discovery_range", "localhost")
                .setting("redis.uri", redisUri)
                .build();
    }

    /** Takes no arguments. */
    public static void main(String[] arguments) throws IOException {
        try (BrokerProcess redis = RedisServers.embedded();
                InterfaceFactory factory = factory("panel", redis.uri())) {
            Process process = startRobot(redis.uri());
            try (var robot = new PrintStream(process.getOutputStream(), true, StandardCharsets.UTF_8)) {
                var panel = new Panel(factory);
                step(panel, "starting", () -> {}, "zenoh");
                step(panel, "Zenoh goes", () -> robot.println("zenoh off"), "ros2");
                step(panel, "ROS 2 goes", () -> robot.println("ros2 off"), "redis");
                step(panel, "Redis is killed", redis::kill, "uds");
                step(panel, "Redis is back", redis::start, "redis");
                step(panel, "ROS 2 is back", () -> robot.println("ros2 on"), "ros2");
                step(panel, "Zenoh is back", () -> robot.println("zenoh on"), "zenoh");
                System.out.println(panel.summary());
            } finally {
                process.onExit().join();
            }
        }
    }

    private static void step(Panel panel, String what, Runnable change, String next) {
        CompletableFuture<Void> changing = CompletableFuture.runAsync(change);
        System.out.printf("%-16s -> %-6s%s%n", what, next, panel.callUntilSettledOn(next));
        changing.join();
    }

    private static Process startRobot(String redisUri) throws IOException {
        return new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Dorg.slf4j.simpleLogger.defaultLogLevel=error",
                        "-cp",
                        System.getProperty("java.class.path"),
                        Robot.class.getName(),
                        redisUri)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
    }
}
