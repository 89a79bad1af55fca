package io.polywire.grpc;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.grpc.CallOptions;
import io.grpc.Channel;
import io.grpc.MethodDescriptor;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import io.grpc.stub.ClientCalls;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import org.junit.jupiter.api.function.Executable;

/** gRPC calls with whatever bytes a test likes. */
final class Raw {
    /** A field that claims more bytes than follow. */
    static final byte[] NOT_PROTOBUF = {0x0a, 0x7f, 0x01};

    private static final MethodDescriptor.Marshaller<byte[]> BYTES = new MethodDescriptor.Marshaller<>() {
        @Override
        public InputStream stream(byte[] value) {
            return new ByteArrayInputStream(value);
        }

        @Override
        public byte[] parse(InputStream stream) {
            try {
                return stream.readAllBytes();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    };

    private Raw() {}

    static MethodDescriptor<byte[], byte[]> method(MethodDescriptor.MethodType type, String name) {
        return MethodDescriptor.newBuilder(BYTES, BYTES)
                .setType(type)
                .setFullMethodName(name)
                .build();
    }

    static byte[] call(Channel channel, String name, byte[] request) {
        return ClientCalls.blockingUnaryCall(
                channel, method(MethodDescriptor.MethodType.UNARY, name), CallOptions.DEFAULT, request);
    }

    /** Asserts the status code that the work fails with, and returns the text. */
    static String refusal(Status.Code code, Executable work) {
        Status status = assertThrows(StatusRuntimeException.class, work).getStatus();
        assertEquals(code, status.getCode(), status::toString);
        return status.getDescription();
    }
}
