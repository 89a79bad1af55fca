package io.polywire.grpc;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.DescriptorProtos.FileDescriptorProto;
import io.grpc.Channel;
import io.grpc.Metadata;
import io.grpc.Status;
import io.grpc.health.v1.HealthCheckRequest;
import io.grpc.health.v1.HealthCheckResponse.ServingStatus;
import io.grpc.health.v1.HealthGrpc;
import io.grpc.reflection.v1.ServerReflectionGrpc;
import io.grpc.reflection.v1.ServerReflectionRequest;
import io.grpc.reflection.v1.ServerReflectionResponse;
import io.grpc.reflection.v1.ServiceResponse;
import io.grpc.stub.MetadataUtils;
import io.polywire.ErrorCode;
import io.polywire.InterfaceFactory;
import io.polywire.Server;
import io.polywire.Service;
import io.polywire.grpc.lab.LabGrpc;
import io.polywire.grpc.lab.LabProto;
import io.polywire.grpc.lab.Report;
import io.polywire.testkit.Recorder;
import io.polywire.testkit.Wait;
import java.util.Map;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** A generated grpc-java stub calls a Polywire server. */
class StockClientTest {
    private static final int LIMIT = 100_000;

    @RegisterExtension
    final Site site = new Site();

    private final Recorder<String> log = new Recorder<>();
    private InterfaceFactory factory;
    private Server server;
    private Channel channel;
    private LabGrpc.LabBlockingStub lab;

    @BeforeEach
    void connect() {
        factory = site.open(site.builder("lab")
                .setting("grpc.listen", site.unix("lab.sock"))
                .setting("max_message_size", LIMIT)
                .setting("close_grace", 0));
        server = Labs.serve(factory, log);
        channel = site.closeLater(GrpcClient.connect(site.path("lab.sock"), Wait.PATIENCE))
                .stub(itself -> itself);
        lab = LabGrpc.newBlockingStub(channel);
    }

    @Test
    void everyErrorCodeIsTheStatusOfTheSameName() {
        for (ErrorCode code : ErrorCode.values()) {
            assertThat(Raw.refusal(Status.Code.valueOf(code.name()), () -> lab.run(Labs.fail(code, "zu hei\u00df"))))
                    .isEqualTo("zu hei\u00df");
        }
    }

    @Test
    void metadataAndTheDeadlineReachTheHandler() {
        Metadata headers = new Metadata();
        headers.put(Metadata.Key.of("tenant", Metadata.ASCII_STRING_MARSHALLER), "a");
        headers.put(Metadata.Key.of("tenant", Metadata.ASCII_STRING_MARSHALLER), "b");
        headers.put(Metadata.Key.of("token-bin", Metadata.BINARY_BYTE_MARSHALLER), new byte[] {0, -1});

        Report report = lab.withInterceptors(MetadataUtils.newAttachHeadersInterceptor(headers))
                .withDeadlineAfter(100, TimeUnit.SECONDS)
                .run(Labs.say(""));

        assertThat(report.getMetadataMap()).isEqualTo(Map.of("tenant", "a,b", "token-bin", "AP8="));
        assertThat(report.getRemainingMillis()).isBetween(50_000L, 100_000L);
        assertThat(lab.run(Labs.say("")).getRemainingMillis()).isEqualTo(-1);
    }

    @Test
    void cancellingTheCallCancelsTheHandler() {
        Future<Report> call = LabGrpc.newFutureStub(channel).run(Labs.HANG);
        log.awaitCount(1);

        call.cancel(true);

        assertThat(log.awaitCount(2)).containsExactly("hanging", "cancelled");
    }

    @Test
    void anOversizeOrUndecodableRequestFailsAlone() {
        Future<Report> bystander = LabGrpc.newFutureStub(channel).run(Labs.HANG);
        log.awaitCount(1);

        assertThat(Raw.refusal(Status.Code.RESOURCE_EXHAUSTED, () -> lab.run(Labs.weighing(LIMIT))))
                .contains("100004 bytes", "is 100000");
        assertThat(Raw.refusal(Status.Code.RESOURCE_EXHAUSTED, () -> lab.run(Labs.weighing(30 * LIMIT))))
                .contains("exceeds maximum size", "3000005");
        assertThat(Raw.refusal(
                        Status.Code.RESOURCE_EXHAUSTED,
                        () -> lab.withCompression("gzip").run(Labs.weighing(30 * LIMIT))))
                .contains("exceeds maximum size");
        assertThat(Raw.refusal(Status.Code.RESOURCE_EXHAUSTED, () -> lab.run(Labs.askingFor(LIMIT))))
                .contains("reply", "max_message_size");
        assertThat(Raw.refusal(
                        Status.Code.INVALID_ARGUMENT, () -> Raw.call(channel, "test.lab.Lab/Run", Raw.NOT_PROTOBUF)))
                .contains("not valid application/protobuf");

        assertThat(lab.withCompression("gzip").run(Labs.say("fine")).getText()).isEqualTo("fine");
        assertThat(bystander).isNotDone();
        bystander.cancel(true);
    }

    @Test
    void aServiceWithJsonIsCalledByItsName() {
        record Add(int a, int b) {}
        factory.createServer(Service.of("add", Add.class, Integer.class), add -> add.a() + add.b());

        assertThat(Raw.call(channel, "lab/add", "{\"a\":10,\"b\":32}".getBytes(UTF_8)))
                .asString(UTF_8)
                .isEqualTo("42");
    }

    @Test
    void healthAndTheMethodComeAndGoWithTheServer() {
        var health = HealthGrpc.newBlockingStub(channel);
        var request = HealthCheckRequest.newBuilder().setService("test.lab.Lab").build();
        assertThat(health.check(request).getStatus()).isEqualTo(ServingStatus.SERVING);

        server.close();

        Raw.refusal(Status.Code.NOT_FOUND, () -> health.check(request));
        Raw.refusal(Status.Code.UNIMPLEMENTED, () -> lab.run(Labs.say("")));
        assertThat(health.check(HealthCheckRequest.getDefaultInstance()).getStatus())
                .isEqualTo(ServingStatus.SERVING);
    }

    @Test
    void reflectionListsTheServiceAndGivesItsFile() throws Exception {
        Observed<ServerReflectionResponse> answers = new Observed<>();
        var questions = ServerReflectionGrpc.newStub(channel).serverReflectionInfo(answers);
        questions.onNext(
                ServerReflectionRequest.newBuilder().setListServices("").build());
        questions.onNext(ServerReflectionRequest.newBuilder()
                .setFileContainingSymbol("test.lab.Lab.Run")
                .build());
        questions.onCompleted();

        var replies = answers.replies.awaitCount(2);
        assertThat(replies.get(0).getListServicesResponse().getServiceList())
                .map(ServiceResponse::getName)
                .containsExactlyInAnyOrder(
                        "test.lab.Lab",
                        "polywire.v1.Transport",
                        "grpc.health.v1.Health",
                        "grpc.reflection.v1.ServerReflection",
                        "grpc.reflection.v1alpha.ServerReflection");
        assertThat(FileDescriptorProto.parseFrom(
                        replies.get(1).getFileDescriptorResponse().getFileDescriptorProto(0)))
                .isEqualTo(LabProto.getDescriptor().toProto());
    }

    @Test
    void theFileInTheRunDirectoryServesStockClientsToo() {
        var client = site.closeLater(
                GrpcClient.connect(site.path("lab/test%2Elab%2ELab.Run@default.srv.grpc"), Wait.PATIENCE));

        assertThat(client.stub(LabGrpc::newBlockingStub).run(Labs.say("hi")).getText())
                .isEqualTo("hi");
    }
}
