package io.polywire.grpc;

import com.google.protobuf.InvalidProtocolBufferException;
import io.grpc.ForwardingServerCallListener;
import io.grpc.Metadata;
import io.grpc.ServerCall;
import io.grpc.ServerCallHandler;
import io.grpc.ServerInterceptor;
import io.grpc.ServerInterceptors;
import io.grpc.ServerServiceDefinition;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;

/** Answers a request that does not parse with the cause. By itself gRPC says "Application error", and logs a trace. */
final class UndecodableRequests implements ServerInterceptor {
    private UndecodableRequests() {}

    static ServerServiceDefinition reported(ServerServiceDefinition service) {
        // With messages as streams, the parsing happens inside the listener, where an interceptor can see it fail.
        return ServerInterceptors.intercept(
                ServerInterceptors.useInputStreamMessages(service), new UndecodableRequests());
    }

    @Override
    public <Q, R> ServerCall.Listener<Q> interceptCall(
            ServerCall<Q, R> call, Metadata headers, ServerCallHandler<Q, R> next) {
        return new ForwardingServerCallListener.SimpleForwardingServerCallListener<>(next.startCall(call, headers)) {
            private boolean refused;

            @Override
            public void onMessage(Q message) {
                if (refused) {
                    return;
                }
                try {
                    super.onMessage(message);
                } catch (StatusRuntimeException e) {
                    if (!(e.getCause() instanceof InvalidProtocolBufferException invalid)) {
                        throw e;
                    }
                    refused = true;
                    call.close(
                            Status.INVALID_ARGUMENT.withDescription("The request of "
                                    + call.getMethodDescriptor().getFullMethodName() + " is not valid protobuf: "
                                    + invalid.getMessage()),
                            new Metadata());
                }
            }

            @Override
            public void onHalfClose() {
                if (!refused) {
                    super.onHalfClose();
                }
            }

            /** To its handler, a refused call is one that was cancelled. */
            @Override
            public void onComplete() {
                if (refused) {
                    super.onCancel();
                } else {
                    super.onComplete();
                }
            }
        };
    }
}
