package io.polywire.benchmarks.contenders;

import io.grpc.CallOptions;
import io.grpc.ClientCall;
import io.grpc.ManagedChannel;
import io.grpc.Metadata;
import io.grpc.MethodDescriptor;
import io.grpc.Status;
import io.grpc.stub.ServerCalls;
import io.grpc.stub.StreamObserver;
import io.polywire.benchmarks.harness.Stage;
import io.polywire.benchmarks.harness.Step;
import io.polywire.benchmarks.harness.StreamContender;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;

/**
 * Client streams that heed flow control, with grpc-java's defaults on a Unix socket.
 *
 * @param size the bytes in a message, at least 8
 * @param streams how many streams share the client's channel, each on a thread of its own
 */
public record GrpcStream(int size, int streams) implements StreamContender {
    @Override
    public void receive(Stage stage, Runnable arrived) throws IOException {
        GrpcSocket.serve(stage, method(), ServerCalls.asyncClientStreamingCall(replies -> new Counter(arrived)));
    }

    @Override
    public List<Step> connect(Stage stage) {
        ManagedChannel channel = GrpcSocket.connect(stage);
        List<Step> senders = new ArrayList<>();
        for (int i = 0; i < streams; i++) {
            Sender sender = new Sender(channel.newCall(method(), CallOptions.DEFAULT));
            sender.call.start(sender, new Metadata());
            senders.add(sequence ->
                    sender.send(ByteBuffer.allocate(size).putLong(sequence).array()));
        }
        return senders;
    }

    private static MethodDescriptor<byte[], byte[]> method() {
        return GrpcSocket.method(MethodDescriptor.MethodType.CLIENT_STREAMING, "Stream");
    }

    private static final class Sender extends ClientCall.Listener<byte[]> {
        private final ClientCall<byte[], byte[]> call;
        private final Semaphore changes = new Semaphore(0);

        /** Set by gRPC's thread, read by the sending one. */
        private volatile @Nullable Status end;

        Sender(ClientCall<byte[], byte[]> call) {
            this.call = call;
        }

        void send(byte[] message) throws IOException, InterruptedException {
            while (!call.isReady()) {
                if (end != null) {
                    throw new IOException("The stream ended: " + end);
                }
                changes.acquire();
            }
            call.sendMessage(message);
        }

        @Override
        public void onReady() {
            changes.release();
        }

        @Override
        public void onClose(Status status, Metadata trailers) {
            end = status;
            changes.release();
        }
    }

    /** It ignores the stream's end: the harness notices messages that do not arrive. */
    private record Counter(Runnable arrived) implements StreamObserver<byte[]> {
        @Override
        public void onNext(byte[] message) {
            arrived.run();
        }

        @Override
        public void onError(Throwable cause) {}

        @Override
        public void onCompleted() {}
    }
}
