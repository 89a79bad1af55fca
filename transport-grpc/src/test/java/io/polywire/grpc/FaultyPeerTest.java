package io.polywire.grpc;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.ByteString;
import io.grpc.CallOptions;
import io.grpc.Channel;
import io.grpc.MethodDescriptor.MethodType;
import io.grpc.Status;
import io.grpc.stub.ClientCalls;
import io.grpc.stub.StreamObserver;
import io.polywire.Client;
import io.polywire.InterfaceEvent;
import io.polywire.InterfaceFactory;
import io.polywire.Service;
import io.polywire.proto.v1.CallRequest;
import io.polywire.proto.v1.Content;
import io.polywire.proto.v1.DialerFrame;
import io.polywire.proto.v1.Hello;
import io.polywire.proto.v1.ListenerFrame;
import io.polywire.spi.support.EndpointFormat;
import io.polywire.spi.support.SocketFile;
import io.polywire.testkit.Recorder;
import io.polywire.testkit.Wait;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Peers that speak transport.proto by hand, rightly and wrongly. A proper client must notice none of it. */
class FaultyPeerTest {
    private static final Service<byte[], byte[]> ECHO = Service.of("/test/echo", byte[].class, byte[].class);
    private static final String TRANSPORT = "polywire.v1.Transport/";

    @RegisterExtension
    final Site site = new Site();

    private final Recorder<byte[]> handled = new Recorder<>();
    private Client<byte[], byte[]> bystander;
    private Channel channel;

    @BeforeEach
    void connect() {
        InterfaceFactory factory = site.open(site.builder("server")
                .setting("grpc.listen", site.unix("s.sock"))
                .setting("liveness_timeout", "1h")
                .setting("connect_timeout", "2s"));
        factory.createServer(ECHO, request -> {
            handled.accept(request);
            return request;
        });
        bystander = site.dialing(site.unix("s.sock")).createClient(ECHO);
        channel = site.closeLater(GrpcClient.connect(site.path("s.sock"), Wait.PATIENCE))
                .stub(itself -> itself);
    }

    @AfterEach
    void theBystanderNoticedNothing() {
        assertThat(bystander.call(new byte[] {7})).containsExactly(7);
        assertThat(site.events.of(InterfaceEvent.Kind.PEER_LOST)).isEmpty();
    }

    private StreamObserver<byte[]> open(String method, Observed<byte[]> replies) {
        return ClientCalls.asyncBidiStreamingCall(
                channel.newCall(Raw.method(MethodType.BIDI_STREAMING, TRANSPORT + method), CallOptions.DEFAULT),
                replies);
    }

    @Test
    void aCallWorksAsTheProtoFileSaysAndOnlyWithinItsSession() throws IOException {
        Observed<byte[]> frames = new Observed<>();
        StreamObserver<byte[]> session = open("Session", frames);
        session.onNext(DialerFrame.newBuilder()
                .setSentAt(System.nanoTime())
                .setHello(Hello.getDefaultInstance())
                .build()
                .toByteArray());
        List<byte[]> greeting = frames.replies.awaitCount(2);
        byte[] announced =
                ListenerFrame.parseFrom(greeting.get(0)).getAnnounced().toByteArray();
        Content content = Content.newBuilder()
                .setEncoding("application/octet-stream")
                .setData(ByteString.copyFromUtf8("hi"))
                .build();
        byte[] request = CallRequest.newBuilder()
                .setSession(
                        ListenerFrame.parseFrom(greeting.get(1)).getWelcome().getSession())
                .setServer(EndpointFormat.read(announced).id())
                .setSentAt(System.nanoTime())
                .setTimeoutNanos(Wait.PATIENCE.toNanos())
                .setContent(content)
                .build()
                .toByteArray();

        assertThat(Content.parseFrom(Raw.call(channel, TRANSPORT + "Call", request)))
                .isEqualTo(content);
        session.onCompleted();
        assertThat(frames.awaitEnd().isOk()).isTrue();
        assertThat(Raw.refusal(Status.Code.UNAVAILABLE, () -> Raw.call(channel, TRANSPORT + "Call", request)))
                .contains("session");
        assertThat(handled.all()).hasSize(1);
    }

    @Test
    void aFrameThatDoesNotParseOrIsOutOfPlaceEndsItsOwnCall() {
        for (String method : List.of("Session", "Call", "Goal", "Topic")) {
            assertInvalid(method, Raw.NOT_PROTOBUF, "not valid");
        }
        assertInvalid("Session", new byte[0], "starts with a hello");
        assertInvalid("Topic", new byte[0], "starts with a join");
        assertInvalid("Topic", HexFormat.of().parseHex("0a031a015b"), "not a JSON object");
        assertInvalid("Goal", HexFormat.of().parseHex("0a00"), "not a UUID");
    }

    private void assertInvalid(String method, byte[] frame, String mention) {
        Observed<byte[]> replies = new Observed<>();
        StreamObserver<byte[]> requests = open(method, replies);
        requests.onNext(frame);
        requests.onCompleted();
        Status status = replies.awaitEnd();
        assertThat(status.getCode()).as(method).isEqualTo(Status.Code.INVALID_ARGUMENT);
        assertThat(status.getDescription()).contains(mention);
    }

    @Test
    void silenceNoiseAndAHugeLengthCostOnlyTheirConnection() throws IOException {
        byte[] noise = new byte[200];
        new Random(25).nextBytes(noise);
        byte[] preface = "PRI * HTTP/2.0\r\n\r\nSM\r\n\r\n".getBytes(StandardCharsets.US_ASCII);
        byte[] hugeFrame = ByteBuffer.allocate(64)
                .put(preface)
                .put(HexFormat.of().parseHex("ffffff040000000000"))
                .array();
        List<SocketChannel> sockets = new ArrayList<>();
        for (byte[] bytes : List.of(new byte[0], Arrays.copyOf(preface, 10), noise, hugeFrame)) {
            SocketChannel socket = site.closeLater(SocketFile.connect(site.path("s.sock")));
            socket.write(ByteBuffer.wrap(bytes));
            sockets.add(socket);
        }

        sockets.forEach(socket -> Wait.until("the server to hang up", () -> isClosed(socket)));
    }

    private static boolean isClosed(SocketChannel socket) {
        try {
            return socket.read(ByteBuffer.allocate(4096)) < 0;
        } catch (IOException reset) {
            return true;
        }
    }
}
