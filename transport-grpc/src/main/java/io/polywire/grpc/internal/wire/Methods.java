package io.polywire.grpc.internal.wire;

import io.grpc.MethodDescriptor;
import io.grpc.MethodDescriptor.MethodType;
import java.io.InputStream;

/**
 * The methods of {@code polywire.v1.Transport}, and of users' services, with messages as plain bytes. gRPC answers a
 * failure in a marshaller with "Application error", so parsing is left to the code that can say what is wrong.
 */
public final class Methods {
    public static final String SERVICE = "polywire.v1.Transport";

    private static final MethodDescriptor.Marshaller<InputStream> AS_IT_IS = new MethodDescriptor.Marshaller<>() {
        @Override
        public InputStream stream(InputStream value) {
            return value;
        }

        @Override
        public InputStream parse(InputStream stream) {
            return stream;
        }
    };

    public static final MethodDescriptor<InputStream, InputStream> SESSION = streaming("Session");
    public static final MethodDescriptor<InputStream, InputStream> CALL = unary(SERVICE + "/Call");
    public static final MethodDescriptor<InputStream, InputStream> GOAL = streaming("Goal");
    public static final MethodDescriptor<InputStream, InputStream> TOPIC = streaming("Topic");

    /** More than what a frame holds beside its payload: an endpoint, metadata or an error's text. */
    private static final int ENVELOPE_BYTES = 64 << 10;

    private Methods() {}

    /** Returns a unary method. Its name has no leading slash. */
    public static MethodDescriptor<InputStream, InputStream> unary(String fullName) {
        return method(MethodType.UNARY, fullName);
    }

    /** Returns the largest gRPC message to take. Core holds the payload inside it to the exact limit. */
    public static int frameLimit(int maxMessageSize) {
        return maxMessageSize + ENVELOPE_BYTES;
    }

    private static MethodDescriptor<InputStream, InputStream> streaming(String name) {
        return method(MethodType.BIDI_STREAMING, SERVICE + "/" + name);
    }

    private static MethodDescriptor<InputStream, InputStream> method(MethodType type, String fullName) {
        return MethodDescriptor.newBuilder(AS_IT_IS, AS_IT_IS)
                .setType(type)
                .setFullMethodName(fullName)
                .build();
    }
}
