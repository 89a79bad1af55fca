package io.polywire.examples.grpc;

import static org.assertj.core.api.Assertions.assertThat;

import io.polywire.examples.grpc.backend.Backend;
import io.polywire.examples.grpc.backend.Frontend;
import io.polywire.examples.grpc.instrument.Collector;
import io.polywire.examples.grpc.instrument.Operator;
import io.polywire.examples.grpc.instrument.Subsystem;
import io.polywire.examples.grpc.instrument.Supervisor;
import io.polywire.examples.grpc.instrument.proto.Telemetry;
import io.polywire.testkit.ChildJvm;
import io.polywire.testkit.ScratchDirectory;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExamplesTest {
    private final ScratchDirectory folder = ScratchDirectory.create();
    private final Map<String, String> environment = new HashMap<>();
    private final List<ChildJvm> children = new ArrayList<>();

    @AfterEach
    void cleanUp() {
        children.forEach(ChildJvm::close);
        folder.close();
    }

    private ChildJvm start(Class<?> main, String... arguments) {
        ChildJvm child = ChildJvm.start(List.of(), environment, main, arguments);
        children.add(child);
        return child;
    }

    @Test
    void theFrontendCallsTheBackendWhichRemovesItsSocket() {
        String socket = folder.path().resolve("backend.sock").toString();
        ChildJvm backend = start(Backend.class, socket);
        backend.awaitLine("Serving");

        ChildJvm frontend = start(Frontend.class, socket, "two words");

        assertThat(frontend.nextLine()).startsWith("Status: running for ");
        assertThat(List.of(frontend.nextLine(), frontend.nextLine(), frontend.nextLine()))
                .containsExactly("Result: TWO WORDS", "Word: TWO", "Word: WORDS");
        assertThat(frontend.awaitExit()).isZero();
        backend.terminate();
        assertThat(folder.files()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"grpc", "uds"})
    void theInstrumentRunsOnTheTransportThatASettingNames(String transport) throws IOException {
        environment.put("POLYWIRE_CHAIN", transport);
        environment.put("POLYWIRE_RUN_DIR", folder.path().toString());
        environment.put("POLYWIRE_CALL_TIMEOUT", "30s");
        Path file = folder.path().resolve("night.telemetry");
        ChildJvm collector = start(Collector.class, file.toString());
        ChildJvm watcher = start(Operator.class, "watch");
        List<ChildJvm> senders = List.of(
                start(Subsystem.class, "power"),
                start(Subsystem.class, "readout"),
                start(Supervisor.class, "power", "readout"));
        collector.awaitLine("The collector is up");
        senders.forEach(sender -> sender.awaitLine("The su"));

        ChildJvm operator = start(Operator.class, "go", "observing", "ready");

        assertThat(operator.nextLine()).isEqualTo("The instrument is OBSERVING");
        assertThat(operator.nextLine()).isEqualTo("The instrument is READY");
        watcher.awaitLine("Watching");
        assertThat(List.of(watcher.nextLine(), watcher.nextLine()))
                .map(line -> line.substring(line.indexOf(' ') + 1))
                .containsExactlyInAnyOrder(
                        "WARNING power: running hot at 44.0 C", "WARNING readout: running hot at 44.0 C");
        senders.forEach(ChildJvm::terminate);
        collector.terminate();

        List<Telemetry> records = Records.in(file);
        assertThat(records)
                .map(Telemetry::getTime)
                .map(time -> Instant.ofEpochSecond(time.getSeconds(), time.getNanos()))
                .isSorted();
        assertThat(records).anyMatch(Telemetry::hasValue);
        assertThat(records.stream()
                        .filter(record -> record.getText().startsWith("entered"))
                        .sorted(Records.AS_SENT))
                .map(record -> record.getSource() + " " + record.getText())
                .containsExactly(
                        "power entered STANDBY",
                        "readout entered STANDBY",
                        "power entered READY",
                        "readout entered READY",
                        "power entered OBSERVING",
                        "readout entered OBSERVING",
                        "readout entered READY",
                        "power entered READY");
    }
}
