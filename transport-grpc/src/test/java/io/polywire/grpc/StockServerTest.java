package io.polywire.grpc;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.ListValue;
import com.google.protobuf.StringValue;
import io.grpc.InsecureServerCredentials;
import io.grpc.Metadata;
import io.grpc.Server;
import io.grpc.ServerCall;
import io.grpc.ServerCallHandler;
import io.grpc.ServerInterceptor;
import io.grpc.netty.shaded.io.grpc.netty.NettyServerBuilder;
import io.polywire.CallOptions;
import io.polywire.Client;
import io.polywire.Delivery;
import io.polywire.ErrorCode;
import io.polywire.InterfaceFactory;
import io.polywire.InterfaceOptions;
import io.polywire.Service;
import io.polywire.grpc.lab.Order;
import io.polywire.grpc.lab.Report;
import io.polywire.testkit.Ports;
import io.polywire.testkit.Recorder;
import io.polywire.testkit.Wait;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.concurrent.Future;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** A Polywire client calls a plain grpc-java server, over TCP. */
class StockServerTest {
    @RegisterExtension
    final Site site = new Site();

    private final Recorder<String> log = new Recorder<>();
    private final Recorder<Metadata> headers = new Recorder<>();
    private final int port = Ports.free();
    private Server server;
    private InterfaceFactory factory;
    private Client<Order, Report> lab;

    @BeforeEach
    void connect() throws IOException {
        server = start();
        factory = site.open(site.builder("caller")
                .setting("grpc.connect", Site.loopback(port))
                .setting("max_message_size", "1MiB"));
        lab = factory.createClient(Labs.RUN);
    }

    private Server start() throws IOException {
        Server started = NettyServerBuilder.forAddress(
                        new InetSocketAddress(InetAddress.getLoopbackAddress(), port),
                        InsecureServerCredentials.create())
                .addService(new Labs.Generated(log))
                .maxInboundMessageSize(1000)
                .intercept(new ServerInterceptor() {
                    @Override
                    public <Q, R> ServerCall.Listener<Q> interceptCall(
                            ServerCall<Q, R> call, Metadata sent, ServerCallHandler<Q, R> next) {
                        headers.accept(sent);
                        return next.startCall(call, sent);
                    }
                })
                .build()
                .start();
        site.closeLater(() -> started.shutdownNow().awaitTermination());
        return started;
    }

    @Test
    void everyStatusIsTheErrorCodeOfTheSameName() {
        for (ErrorCode code : ErrorCode.values()) {
            assertThat(Site.failure(code, Delivery.ANSWERED, () -> lab.call(Labs.fail(code, "zu hei\u00df"))))
                    .isEqualTo("zu hei\u00df");
        }
        assertThat(headers.all()).as("no call is repeated").hasSize(ErrorCode.values().length);
    }

    @Test
    void metadataAndTheDeadlineReachTheServer() {
        Report report = lab.call(
                Labs.say(""),
                CallOptions.defaults()
                        .withTimeout(Duration.ofSeconds(100))
                        .withMetadata("tenant", "a b")
                        .withMetadata("token-bin", "AP8="));

        assertThat(report.getRemainingMillis()).isBetween(50_000L, 100_000L);
        Metadata sent = headers.all().get(0);
        assertThat(sent.get(Metadata.Key.of("tenant", Metadata.ASCII_STRING_MARSHALLER)))
                .isEqualTo("a b");
        assertThat(sent.get(Metadata.Key.of("token-bin", Metadata.BINARY_BYTE_MARSHALLER)))
                .containsExactly(0, -1);
    }

    @Test
    void metadataThatNoHeaderCanCarryIsRefused() {
        CallOptions options = CallOptions.defaults()
                .withMetadata("name", "J\u00f6rg")
                .withMetadata("grpc-timeout", "1n")
                .withMetadata("raw-bin", "?");

        assertThat(Site.failure(ErrorCode.INVALID_ARGUMENT, Delivery.ANSWERED, () -> lab.call(Labs.say(""), options)))
                .contains("was not sent", "[grpc-timeout, name, raw-bin]");
        assertThat(headers.all()).isEmpty();
    }

    @Test
    void cancellingTheFutureCancelsTheServersCall() {
        Future<Report> call = lab.callAsync(Labs.HANG, Duration.ofHours(1));
        log.awaitCount(1);

        call.cancel(true);

        assertThat(log.awaitCount(2)).containsExactly("hanging", "cancelled");
    }

    @Test
    void anOversizeOrUndecodableMessageFailsAlone() {
        assertThat(Site.failure(ErrorCode.RESOURCE_EXHAUSTED, Delivery.ANSWERED, () -> lab.call(Labs.weighing(2000))))
                .contains("1000", "2003");
        assertThat(Site.failure(
                        ErrorCode.RESOURCE_EXHAUSTED, Delivery.ANSWERED, () -> lab.call(Labs.askingFor(2_000_000))))
                .contains("exceeds maximum size");
        // Field 1 of a report is its text, and this type takes field 1 for a message.
        var mistaken = factory.createClient(Service.of("/test.lab.Lab/Run", StringValue.class, ListValue.class));
        assertThat(Site.failure(
                        ErrorCode.INVALID_ARGUMENT, Delivery.ANSWERED, () -> mistaken.call(StringValue.of("?"))))
                .contains("not valid application/protobuf");

        assertThat(lab.call(Labs.say("fine")).getText()).isEqualTo("fine");
    }

    @Test
    void aLostServerFailsItsCallsAndIsFoundAgain() throws Exception {
        Future<Report> call = lab.callAsync(Labs.HANG);
        log.awaitCount(1);

        server.shutdownNow().awaitTermination();

        assertThat(call).failsWithin(Wait.PATIENCE);
        Wait.until("the server to be gone", () -> lab.protocols().isEmpty());
        Future<Report> waiting = lab.callAsync(Labs.say("back"));
        start();
        assertThat(Wait.result(waiting).getText()).isEqualTo("back");
    }

    @Test
    void onlyServicesNamedLikeGrpcMethodsGoToAStockServer() {
        var plain = factory.createClient(Service.of("/calculator/add", String.class, String.class));

        assertThat(lab.protocols()).isNotEmpty();
        assertThat(plain.protocols()).isEmpty();
    }

    @Test
    void oneClientMayHaveAnAddressOfItsOwn() {
        Labs.serve(site.listening(site.unix("other.sock")), log);
        var own = InterfaceOptions.defaults()
                .withSettings(
                        GrpcSettings.builder().connect(site.unix("other.sock")).build());
        var other = factory.createClient(Labs.RUN, own);

        for (int i = 0; i < 4; i++) {
            other.call(Labs.say(""));
        }

        assertThat(headers.all()).isEmpty();
    }
}
