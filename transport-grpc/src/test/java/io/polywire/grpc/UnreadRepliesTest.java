package io.polywire.grpc;

import static org.assertj.core.api.Assertions.assertThat;

import io.grpc.CallOptions;
import io.grpc.Channel;
import io.grpc.ClientCall;
import io.grpc.Metadata;
import io.grpc.MethodDescriptor.MethodType;
import io.grpc.Status;
import io.grpc.stub.ClientCalls;
import io.polywire.Service;
import io.polywire.testkit.Recorder;
import io.polywire.testkit.Wait;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** A caller that sends small requests for large replies, and reads none of them. */
class UnreadRepliesTest {
    private static final Service<byte[], byte[]> FETCH = Service.of("/test.Store/Fetch", byte[].class, byte[].class);
    private static final String METHOD = FETCH.name().substring(1);
    private static final byte[] LARGE = new byte[12 << 20];
    private static final byte[] FOR_LARGE = {1};
    private static final byte[] FOR_NOTHING = {};

    @RegisterExtension
    final Site site = new Site();

    private final Recorder<Integer> handled = new Recorder<>();
    private final List<ClientCall<byte[], byte[]>> unread = new ArrayList<>();
    private Channel channel;

    @BeforeEach
    void leaveTwoRepliesUnread() {
        site.open(site.builder("server")
                        .setting("grpc.listen", site.unix("s.sock"))
                        .setting("max_concurrent_calls", 1)
                        .setting("stall_timeout", "100ms"))
                .createServer(FETCH, request -> {
                    handled.accept(request.length);
                    return request.length == 0 ? request : LARGE;
                });
        channel = connect();
        for (int count = 1; count <= 2; count++) {
            ClientCall<byte[], byte[]> call =
                    channel.newCall(Raw.method(MethodType.UNARY, METHOD), CallOptions.DEFAULT);
            call.start(new ClientCall.Listener<>() {}, new Metadata());
            call.sendMessage(FOR_LARGE);
            call.halfClose();
            unread.add(call);
            handled.awaitCount(count);
        }
    }

    private Channel connect() {
        return site.closeLater(GrpcClient.connect(site.path("s.sock"), Wait.PATIENCE))
                .stub(itself -> itself);
    }

    @Test
    void itsNextHandlerWaitsUntilItReadsAndOtherCallersGoOn() {
        assertThat(Raw.refusal(Status.Code.RESOURCE_EXHAUSTED, () -> Raw.call(channel, METHOD, FOR_LARGE)))
                .contains("has not read the earlier replies");
        assertThat(Raw.call(connect(), METHOD, FOR_NOTHING)).isEmpty();
        assertThat(handled.all()).containsExactly(1, 1, 0);

        unread.forEach(call -> call.request(2));

        assertThat(patientCall()).isEmpty();
    }

    @Test
    void theRepliesOfCallsThatItCancelsNoLongerCount() {
        Raw.refusal(Status.Code.RESOURCE_EXHAUSTED, () -> Raw.call(channel, METHOD, FOR_LARGE));

        unread.forEach(call -> call.cancel("no longer wanted", null));

        assertThat(patientCall()).isEmpty();
    }

    /** With a deadline, a call waits for room until then. */
    private byte[] patientCall() {
        return ClientCalls.blockingUnaryCall(
                channel,
                Raw.method(MethodType.UNARY, METHOD),
                CallOptions.DEFAULT.withDeadlineAfter(Wait.PATIENCE),
                FOR_NOTHING);
    }
}
