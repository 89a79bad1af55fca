package io.polywire.testbrokers;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Starts MQTT 5 brokers that save nothing. */
public final class MqttServers {
    private static final String HIVEMQ_CONFIG = """
            <hivemq>
              <listeners>
                <tcp-listener><port>%d</port><bind-address>127.0.0.1</bind-address></tcp-listener>
              </listeners>
              <persistence><mode>in-memory</mode></persistence>
              <anonymous-usage-statistics><enabled>false</enabled></anonymous-usage-statistics>
            </hivemq>
            """;

    private MqttServers() {}

    /** Starts HiveMQ in a second JVM. The caller's class path must hold {@code hivemq-community-edition-embedded}. */
    public static BrokerProcess embedded() {
        return BrokerProcess.launch("mqtt", (directory, port) -> {
            Files.writeString(directory.resolve("config.xml"), HIVEMQ_CONFIG.formatted(port));
            String java =
                    Path.of(System.getProperty("java.home"), "bin", "java").toString();
            return List.of(
                    java,
                    "-XX:TieredStopAtLevel=1",
                    "-XX:+UseSerialGC",
                    "-XX:-UsePerfData",
                    "-Xmx512m",
                    "-Djava.io.tmpdir=" + directory,
                    "-cp",
                    System.getProperty("java.class.path"),
                    "io.polywire.testbrokers.EmbeddedHiveMq",
                    directory.toString());
        });
    }

    /** Starts the installed {@code mosquitto}, open to all. The options are further lines of its configuration. */
    public static BrokerProcess mosquitto(String... options) {
        return BrokerProcess.launch("mqtt", (directory, port) -> {
            List<String> lines = new ArrayList<>(List.of(
                    "user " + System.getProperty("user.name"),
                    "listener " + port + " 127.0.0.1",
                    "allow_anonymous true"));
            lines.addAll(List.of(options));
            // Debian puts it where an ordinary user's path does not reach.
            Path debian = Path.of("/usr/sbin/mosquitto");
            return List.of(
                    Files.isExecutable(debian) ? debian.toString() : "mosquitto",
                    "-c",
                    Files.write(directory.resolve("mosquitto.conf"), lines).toString());
        });
    }
}
