package io.polywire.grpc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.polywire.CallOptions;
import io.polywire.Client;
import io.polywire.Delivery;
import io.polywire.ErrorCode;
import io.polywire.InterfaceException;
import io.polywire.grpc.lab.LabGrpc;
import io.polywire.grpc.lab.Order;
import io.polywire.grpc.lab.Report;
import io.polywire.testkit.Recorder;
import io.polywire.testkit.Wait;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.concurrent.Future;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** Both directions with Debian's python3-grpcio, which is gRPC's C core, over a Unix socket. */
@Tag("interop")
class PythonPeerTest {
    @TempDir
    static Path generated;

    @RegisterExtension
    final Site site = new Site();

    private final String address = site.unix("lab.sock");

    @BeforeAll
    static void generate() throws Exception {
        Python.generate(generated);
    }

    private Python python(String script) throws IOException {
        return site.closeLater(new Python(generated, script, address));
    }

    @Test
    void aPythonStubCallsPolywire() throws Exception {
        Recorder<String> log = new Recorder<>();
        Labs.serve(
                site.open(site.builder("lab").setting("grpc.listen", address).setting("max_message_size", "1MiB")),
                log);

        Python client = python("lab_client.py");

        assertThat(client.said("text")).isEqualTo("gr\u00f6\u00dfe");
        assertThat(client.said("metadata")).isEqualTo("[('tenant', 'a'), ('token-bin', 'AP8=')]");
        assertThat(Long.parseLong(client.said("remaining"))).isBetween(50_000L, 101_000L);
        assertThat(client.said("wordy")).startsWith("NOT_FOUND \u6e29").endsWith("...");
        assertThat(client.lines.all())
                .containsSequence(Arrays.stream(ErrorCode.values())
                        .map(code -> "error " + code + " zu hei\u00df")
                        .toList());
        assertThat(client.said("oversize")).startsWith("RESOURCE_EXHAUSTED").contains("3000005");
        assertThat(client.said("undecodable")).startsWith("INVALID_ARGUMENT").contains("not valid");
        assertThat(client.said("unknown")).startsWith("UNIMPLEMENTED");
        assertThat(client.said("health")).as("status = SERVING").isEqualTo("0801");
        assertThat(client.said("listed")).isEqualTo("True");

        log.awaitCount(1);
        client.goOn();
        assertThat(log.awaitCount(2)).containsExactly("hanging", "cancelled");
        client.goOn();
        assertThat(client.said("late")).startsWith("DEADLINE_EXCEEDED");
        assertThat(log.awaitCount(4)).endsWith("hanging", "cancelled");
        assertThat(client.said("afterwards")).isEqualTo("OK");
    }

    @Test
    void polywireCallsAPythonServer() throws Exception {
        Client<Order, Report> lab = site.dialing(address).createClient(Labs.RUN);
        Python server = python("lab_server.py");

        Report report = lab.call(
                Labs.say("gr\u00f6\u00dfe"),
                CallOptions.defaults()
                        .withTimeout(Duration.ofSeconds(100))
                        .withMetadata("tenant", "a")
                        .withMetadata("token-bin", "AP8="));
        assertThat(report.getText()).isEqualTo("gr\u00f6\u00dfe");
        assertThat(report.getMetadataMap()).containsEntry("tenant", "'a'").containsEntry("token-bin", "b'\\x00\\xff'");
        assertThat(report.getRemainingMillis()).isBetween(50_000L, 101_000L);
        for (ErrorCode code : ErrorCode.values()) {
            assertThat(Site.failure(code, Delivery.ANSWERED, () -> lab.call(Labs.fail(code, "zu hei\u00df"))))
                    .isEqualTo("zu hei\u00df");
        }
        // Python's limit is 4 MiB.
        Site.failure(ErrorCode.RESOURCE_EXHAUSTED, Delivery.ANSWERED, () -> lab.call(Labs.weighing(5 << 20)));
        Site.failure(ErrorCode.RESOURCE_EXHAUSTED, Delivery.ANSWERED, () -> lab.call(Labs.askingFor(17 << 20)));

        Future<Report> hanging = lab.callAsync(Labs.HANG, Duration.ofHours(1));
        server.said("hanging");
        hanging.cancel(true);
        server.said("cancelled");

        assertThatThrownBy(() -> lab.call(Labs.HANG, Duration.ofSeconds(1)))
                .isInstanceOfSatisfying(
                        InterfaceException.class, e -> assertThat(e.code()).isEqualTo(ErrorCode.DEADLINE_EXCEEDED));
        assertThat(server.lines.awaitCount(5)).endsWith("hanging", "cancelled");
    }

    @Test
    void aKilledPythonServerFailsItsCallAndItsSuccessorIsFound() throws Exception {
        Python first = python("lab_server.py");
        Client<Order, Report> lab = site.dialing(address).createClient(Labs.RUN);
        Future<Report> hanging = lab.callAsync(Labs.HANG);
        first.said("hanging");

        first.kill();

        Site.failure(ErrorCode.UNAVAILABLE, Delivery.UNKNOWN, () -> Wait.result(hanging));
        python("lab_server.py");
        assertThat(lab.call(Labs.say("again")).getText()).isEqualTo("again");
    }

    @Test
    void aGrpcClientStreamsFromAPythonServer() throws Exception {
        python("lab_server.py");
        GrpcClient client = site.closeLater(GrpcClient.connect(site.path("lab.sock"), Wait.PATIENCE));

        assertThat(client.stub(LabGrpc::newBlockingStub).count(Labs.askingFor(3)))
                .toIterable()
                .map(Report::getText)
                .containsExactly("1", "2", "3");
    }
}
