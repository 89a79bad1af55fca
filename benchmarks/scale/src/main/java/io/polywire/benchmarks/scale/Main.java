package io.polywire.benchmarks.scale;

import io.polywire.benchmarks.harness.Case;
import io.polywire.benchmarks.harness.Suite;
import java.util.List;
import java.util.stream.Stream;

/** The scale suite. The cases on MQTT need Mosquitto installed. */
public final class Main {
    private static final List<String> TRANSPORTS = List.of("uds", "shm", "grpc", "zenoh", "ros2", "redis", "mqtt");

    private Main() {}

    /** Runs the cases that the arguments choose; {@code --help} lists them. */
    public static void main(String[] arguments) {
        Case[] cases = Stream.of(Dimension.values())
                .flatMap(dimension -> TRANSPORTS.stream().map(transport -> new Growth(dimension, transport)))
                .toArray(Case[]::new);
        new Suite(Main.class, cases).runAndExit(arguments);
    }
}
