package io.polywire.grpc;

import static org.assertj.core.api.Assertions.assertThat;

import io.grpc.Channel;
import io.grpc.Status;
import io.grpc.health.v1.HealthCheckRequest;
import io.grpc.health.v1.HealthCheckResponse;
import io.grpc.stub.StreamObserver;
import io.polywire.Delivery;
import io.polywire.ErrorCode;
import io.polywire.grpc.lab.LabGrpc;
import io.polywire.grpc.lab.Order;
import io.polywire.grpc.lab.Report;
import io.polywire.testkit.ChildJvm;
import io.polywire.testkit.Recorder;
import io.polywire.testkit.Wait;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** {@link GrpcHost} and {@link GrpcClient}, with generated code on both sides. */
class GrpcHostTest {
    private static final String RUN = "test.lab.Lab/Run";

    @RegisterExtension
    final Site site = new Site();

    private final Recorder<String> log = new Recorder<>();
    private Path path = site.path("new/lab.sock");

    /** Hosts the lab until the JVM is ended. */
    static final class Child {
        private Child() {}

        public static void main(String[] arguments) {
            GrpcHost host = GrpcHost.at(Path.of(arguments[0]))
                    .service(new Labs.Generated(new Recorder<>()))
                    .start();
            System.out.println("hosting");
            host.awaitClose();
        }
    }

    private GrpcHost.Builder lab() {
        return GrpcHost.at(path).service(new Labs.Generated(log));
    }

    private GrpcHost host(GrpcHost.Builder builder) {
        return site.closeLater(builder.start());
    }

    private GrpcClient connect() {
        return site.closeLater(GrpcClient.connect(path, Wait.PATIENCE, 10_000));
    }

    private static String say(GrpcClient client, String text) {
        return client.call(RUN, Labs.say(text), Report.class, Wait.PATIENCE).getText();
    }

    @Test
    void allFourKindsOfMethodWorkThroughAStub() {
        host(lab());
        GrpcClient client = connect();

        var blocking = client.stub(LabGrpc::newBlockingStub);
        assertThat(blocking.run(Labs.say("one")).getText()).isEqualTo("one");
        assertThat(blocking.count(Labs.askingFor(3)))
                .toIterable()
                .map(Report::getText)
                .containsExactly("1", "2", "3");

        Observed<Report> joined = new Observed<>();
        StreamObserver<Order> parts = client.stub(LabGrpc::newStub).join(joined);
        parts.onNext(Labs.say("a"));
        parts.onNext(Labs.say("b"));
        parts.onCompleted();
        assertThat(joined.replies.awaitCount(1)).map(Report::getText).containsExactly("ab");

        Observed<Report> echoes = new Observed<>();
        StreamObserver<Order> calls = client.stub(LabGrpc::newStub).echo(echoes);
        calls.onNext(Labs.say("ping"));
        assertThat(echoes.replies.awaitCount(1)).map(Report::getText).containsExactly("ping");
        calls.onCompleted();
        assertThat(echoes.awaitEnd().isOk()).isTrue();
    }

    @Test
    void aCallByNameFailsWithACodeAndHowFarItGot() {
        GrpcHost host = host(lab());
        GrpcClient client = connect();
        Duration brief = Duration.ofMillis(300);
        var health = HealthCheckRequest.newBuilder().setService("test.lab.Lab").build();

        assertThat(client.call("/grpc.health.v1.Health/Check", health, HealthCheckResponse.class, Wait.PATIENCE)
                        .getStatus())
                .isEqualTo(HealthCheckResponse.ServingStatus.SERVING);
        assertThat(Site.failure(
                        ErrorCode.NOT_FOUND,
                        Delivery.ANSWERED,
                        () -> client.call(RUN, Labs.fail(ErrorCode.NOT_FOUND, "no"), Report.class, Wait.PATIENCE)))
                .isEqualTo("no");
        Site.failure(
                ErrorCode.UNIMPLEMENTED,
                Delivery.ANSWERED,
                () -> client.call("test.lab.Lab/Walk", Labs.HANG, Report.class, Wait.PATIENCE));
        Site.failure(
                ErrorCode.INVALID_ARGUMENT,
                Delivery.NOT_SENT,
                () -> client.call("Run", Labs.HANG, Report.class, brief));
        Site.failure(
                ErrorCode.DEADLINE_EXCEEDED, Delivery.UNKNOWN, () -> client.call(RUN, Labs.HANG, Report.class, brief));
        host.close();
        Site.failure(ErrorCode.UNAVAILABLE, Delivery.NOT_SENT, () -> client.call(RUN, Labs.HANG, Report.class, brief));
        client.close();
        Site.failure(ErrorCode.FAILED_PRECONDITION, Delivery.NOT_SENT, () -> say(client, ""));
        assertThat(Site.failure(ErrorCode.UNAVAILABLE, Delivery.NOT_SENT, () -> GrpcClient.connect(path, brief)))
                .contains(path.toString(), "No such file");
    }

    @Test
    void anOversizeOrUndecodableMessageFailsAlone() {
        host(lab().maxMessageSize(1000));
        GrpcClient client = connect();
        Channel channel = client.stub(itself -> itself);

        assertThat(Raw.refusal(Status.Code.INVALID_ARGUMENT, () -> Raw.call(channel, RUN, Raw.NOT_PROTOBUF)))
                .contains(RUN, "not valid protobuf");
        Raw.refusal(Status.Code.INVALID_ARGUMENT, () -> Raw.call(channel, "test.lab.Lab/Join", Raw.NOT_PROTOBUF));
        assertThat(log.awaitCount(1)).containsExactly("cancelled");
        for (Order order : new Order[] {Labs.weighing(1000), Labs.askingFor(10_000)}) {
            assertThat(Site.failure(
                            ErrorCode.RESOURCE_EXHAUSTED,
                            Delivery.ANSWERED,
                            () -> client.call(RUN, order, Report.class, Wait.PATIENCE)))
                    .contains("exceeds maximum size");
        }

        assertThat(say(client, "fine")).isEqualTo("fine");
    }

    @Test
    void neitherALiveServerNorAnotherFileIsDisplaced() throws Exception {
        host(lab());
        Path notes = Files.writeString(site.path("notes"), "mine");

        Site.failure(ErrorCode.ALREADY_EXISTS, Delivery.NOT_SENT, () -> lab().start());
        Site.failure(
                ErrorCode.FAILED_PRECONDITION,
                Delivery.NOT_SENT,
                () -> GrpcHost.at(notes).start());

        assertThat(say(connect(), "first")).isEqualTo("first");
        assertThat(notes).hasContent("mine");
        assertThat(Files.getPosixFilePermissions(path)).isEqualTo(PosixFilePermissions.fromString("rw-------"));
    }

    @Test
    void aKilledHostsFileIsTakenOverAndSigtermRemovesIt() {
        ChildJvm first = site.closeLater(ChildJvm.start(Child.class, path.toString()));
        GrpcClient client = connect();
        first.awaitLine("hosting");
        first.kill();
        assertThat(path).exists();

        ChildJvm second = site.closeLater(ChildJvm.start(Child.class, path.toString()));
        second.awaitLine("hosting");
        assertThat(say(client, "again")).isEqualTo("again");

        second.terminate();
        assertThat(path.getParent()).isEmptyDirectory();
        assertThat(second.errors()).isEmpty();
    }

    @Test
    void aDeletedFileComesBackAndConnectionsHoldHoweverLongThePath() throws Exception {
        path = site.path("long".repeat(40) + "/lab.sock");
        host(lab());
        GrpcClient before = connect();
        Observed<Report> echoes = new Observed<>();
        StreamObserver<Order> stream = before.stub(LabGrpc::newStub).echo(echoes);

        Files.delete(path);

        assertThat(say(connect(), "new")).isEqualTo("new");
        assertThat(say(before, "old")).isEqualTo("old");
        stream.onCompleted();
        assertThat(echoes.awaitEnd().isOk()).isTrue();
    }

    @Test
    void closingLetsCallsFinishAndLeavesNothing() {
        Set<Thread> before = Thread.getAllStackTraces().keySet();
        GrpcHost host = host(lab().closeGrace(Duration.ofHours(1)));
        GrpcClient client = connect();
        Observed<Report> echoes = new Observed<>();
        StreamObserver<Order> stream = client.stub(LabGrpc::newStub).echo(echoes);
        stream.onNext(Labs.say("before"));
        echoes.replies.awaitCount(1);

        Future<?> closing = CompletableFuture.runAsync(host::close, task -> new Thread(task).start());
        Wait.until("the file to be removed", () -> Files.notExists(path));
        stream.onNext(Labs.say("during"));
        echoes.replies.awaitCount(2);
        assertThat(closing).isNotDone();
        stream.onCompleted();

        assertThat(echoes.awaitEnd().isOk()).isTrue();
        Wait.result(closing);
        client.close();
        Wait.until(
                "the threads to end",
                () -> before.containsAll(Thread.getAllStackTraces().keySet()));
    }

    @Test
    void aCallThatOutlastsTheGraceIsCancelled() {
        GrpcHost host = host(lab().closeGrace(Duration.ofMillis(50)));
        Future<Report> call = connect().stub(LabGrpc::newFutureStub).run(Labs.HANG);
        log.awaitCount(1);

        host.close();

        assertThat(call).failsWithin(Wait.PATIENCE);
        assertThat(log.awaitCount(2)).containsExactly("hanging", "cancelled");
    }
}
