package io.polywire.benchmarks.contenders;

import io.grpc.CallOptions;
import io.grpc.ManagedChannel;
import io.grpc.MethodDescriptor;
import io.grpc.stub.ClientCalls;
import io.grpc.stub.ServerCalls;
import io.polywire.benchmarks.harness.CallContender;
import io.polywire.benchmarks.harness.Stage;
import io.polywire.benchmarks.harness.Step;
import java.io.IOException;
import java.nio.ByteBuffer;

/** Blocking unary calls of 8 raw bytes, with grpc-java's defaults on a Unix socket. */
public final class GrpcCalls implements CallContender {
    @Override
    public void serve(Stage stage) throws IOException {
        GrpcSocket.serve(stage, method(), ServerCalls.asyncUnaryCall((request, replies) -> {
            replies.onNext(request);
            replies.onCompleted();
        }));
    }

    @Override
    public Step connect(Stage stage) {
        ManagedChannel channel = GrpcSocket.connect(stage);
        MethodDescriptor<byte[], byte[]> method = method();
        return sequence -> {
            byte[] request = ByteBuffer.allocate(Long.BYTES).putLong(sequence).array();
            byte[] reply = ClientCalls.blockingUnaryCall(channel, method, CallOptions.DEFAULT, request);
            Step.expect(sequence, ByteBuffer.wrap(reply).getLong());
        };
    }

    private static MethodDescriptor<byte[], byte[]> method() {
        return GrpcSocket.method(MethodDescriptor.MethodType.UNARY, "Echo");
    }
}
