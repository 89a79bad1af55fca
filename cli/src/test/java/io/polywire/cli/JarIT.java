package io.polywire.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.polywire.InterfaceFactory;
import io.polywire.testbrokers.BrokerProcess;
import io.polywire.testbrokers.RedisServers;
import io.polywire.testkit.ScratchDirectory;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Runs the finished jar through its launcher. */
class JarIT {
    private static final ObjectMapper JSON = new ObjectMapper();

    private final ScratchDirectory folder = ScratchDirectory.create();
    private final List<Process> started = new ArrayList<>();

    @AfterEach
    void close() {
        started.forEach(process -> process.destroyForcibly().onExit().join());
        folder.close();
    }

    private InterfaceFactory.Builder kitchen(String chain) {
        return InterfaceFactory.builder("kitchen").setting("chain", chain).setting("run_dir", folder.path());
    }

    private Process start(Map<String, String> settings, String... args) throws IOException {
        List<String> command = new ArrayList<>(List.of("../polywire", "--timeout", "30s"));
        settings.forEach((key, value) -> command.addAll(List.of("--set", key + "=" + value)));
        command.addAll(List.of(args));
        ProcessBuilder builder = new ProcessBuilder(command)
                .redirectError(folder.path().resolve("errors").toFile());
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        builder.environment().put("POLYWIRE_RUN_DIR", folder.path().toString());
        started.add(builder.start());
        return started.get(started.size() - 1);
    }

    private String output(Process process, int status) throws Exception {
        String out = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor())
                .as(out + Files.readString(folder.path().resolve("errors")))
                .isEqualTo(status);
        return out;
    }

    @Test
    void itHoldsEveryTransportAndEachCarriesACall() throws Exception {
        try (BrokerProcess redis = RedisServers.embedded()) {
            Map<String, String> settings = Map.of(
                    "redis.uri",
                    redis.uri().toString(),
                    "zenoh.listen",
                    "tcp/127.0.0.1:" + BrokerProcess.freePort(),
                    "connect_timeout",
                    "30s",
                    "ros2.domain_id",
                    "23",
                    "ros2.discovery_range",
                    "localhost",
                    "mqtt.uri",
                    "mqtt://user:sesame@127.0.0.1:" + BrokerProcess.freePort(),
                    "shm.dir",
                    folder.path().toString(),
                    "chain",
                    "zenoh,ros2,redis,uds,shm,grpc,mqtt");
            String report = output(start(settings, "doctor", "--json"), 1);
            assertThat(report).doesNotContain("sesame");
            Map<String, JsonNode> transports = JSON.readTree(report)
                    .path("transports")
                    .valueStream()
                    .collect(Collectors.toMap(status -> status.path("id").asText(), status -> status));
            // Only a client whose libraries have loaded gets as far as to be refused.
            assertThat(transports.remove("mqtt").path("reason").asText()).containsIgnoringCase("refused");
            assertThat(transports.values())
                    .hasSize(6)
                    .allMatch(status -> status.path("state").asText().equals("usable"));
        }
    }

    @Test
    void itCallsAnotherProcessWithNoSettingAndNoNoise() throws Exception {
        try (InterfaceFactory kitchen = kitchen("uds").build()) {
            var unused = Kitchen.serve(kitchen);
            assertThat(output(start(Map.of(), "service", "call", "/kitchen/add", "{\"a\":10,\"b\":32}"), 0))
                    .isEqualTo("{\"sum\":42}\n");
            assertThat(folder.path().resolve("errors")).isEmptyFile();
        }
    }

    @Test
    void aSignalCancelsTheGoal() throws Exception {
        try (InterfaceFactory kitchen = kitchen("uds").build()) {
            CompletableFuture<Boolean> canceled = Kitchen.serve(kitchen);
            Process send =
                    start(Map.of("chain", "uds"), "action", "send", "/kitchen/bake", "{\"steps\":1,\"endless\":true}");
            BufferedReader out = send.inputReader(StandardCharsets.UTF_8);
            assertThat(out.readLine()).startsWith("accepted");
            assertThat(out.readLine()).isEqualTo("feedback: 1");

            // A build that runs in the background ignores SIGINT, and the JVM treats SIGTERM in the same way.
            send.toHandle().destroy();
            assertThat(out.lines()).containsExactly("canceling", "canceled: \"half baked\"");
            assertThat(send.waitFor()).isEqualTo(143);
            assertThat(canceled).isDone();
        }
    }
}
