package io.polywire.grpc.internal.wire;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.ByteString;
import com.google.protobuf.BytesValue;
import io.grpc.Metadata;
import io.grpc.MethodDescriptor;
import io.grpc.ServerCall;
import io.grpc.Status;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class PipeTest {
    private static final int MIB = 1 << 20;
    private static final BytesValue FRAME = BytesValue.of(ByteString.copyFrom(new byte[MIB]));

    private final List<String> written = new ArrayList<>();
    private boolean ready;

    private final ServerPipe pipe = new ServerPipe(
            new ServerCall<>() {
                @Override
                public boolean isReady() {
                    return ready;
                }

                @Override
                public void sendMessage(InputStream message) {
                    written.add("frame");
                }

                @Override
                public void close(Status status, Metadata trailers) {
                    written.add(status.getCode().name());
                }

                @Override
                public void request(int messages) {}

                @Override
                public void sendHeaders(Metadata headers) {}

                @Override
                public boolean isCancelled() {
                    return false;
                }

                @Override
                public MethodDescriptor<InputStream, InputStream> getMethodDescriptor() {
                    return Methods.TOPIC;
                }
            },
            new UnreadReplies(),
            MIB);

    @Test
    void theEndWaitsBehindFramesThatThePeerHasNoRoomFor() {
        pipe.send(FRAME);
        pipe.send(FRAME);
        pipe.finish();
        pipe.send(FRAME);
        assertThat(written).isEmpty();

        ready = true;
        pipe.onReady();

        assertThat(written).containsExactly("frame", "frame", "OK");
    }

    @Test
    void aPeerThatDoesNotReadIsCutOffAtTheBound() {
        for (int i = 0; i < 34; i++) {
            pipe.send(FRAME);
        }
        assertThat(written).isEmpty();

        pipe.send(FRAME);
        ready = true;
        pipe.onReady();

        assertThat(written).containsExactly("UNAVAILABLE");
    }
}
