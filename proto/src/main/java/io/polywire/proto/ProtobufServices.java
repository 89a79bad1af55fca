package io.polywire.proto;

import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Descriptors.MethodDescriptor;
import com.google.protobuf.Descriptors.ServiceDescriptor;
import com.google.protobuf.Message;
import io.polywire.Definition;
import io.polywire.ErrorCode;
import io.polywire.InterfaceException;
import io.polywire.PayloadType;
import io.polywire.Service;
import java.util.Optional;

/**
 * Defines services from the methods of a .proto file. Such a service is named {@code /<package>.<Service>/<Method>},
 * which is also its path in gRPC, and it works on every transport.
 *
 * <pre>{@code
 * static final Service<StatusRequest, StatusReply> STATUS = ProtobufServices.of(
 *         BackendProto.getDescriptor().findServiceByName("Backend"), "GetStatus", StatusRequest.class, StatusReply.class);
 * }</pre>
 */
public final class ProtobufServices {
    private ProtobufServices() {}

    /**
     * Defines the service of one method.
     *
     * @throws InterfaceException if there is no such method, if it streams, or if it has other types
     */
    public static <Q extends Message, R extends Message> Service<Q, R> of(
            ServiceDescriptor service, String methodName, Class<Q> request, Class<R> response) {
        MethodDescriptor method = service.findMethodByName(methodName);
        if (method == null) {
            throw invalid(service.getFullName() + " has no method '" + methodName + "'; it has "
                    + service.getMethods().stream()
                            .map(MethodDescriptor::getName)
                            .toList());
        }
        if (method.isClientStreaming() || method.isServerStreaming()) {
            throw invalid(method.getFullName()
                    + " streams, but a service has one request and one reply; use a topic or an action, or GrpcHost");
        }
        return Service.of(
                "/" + service.getFullName() + "/" + methodName,
                payload(ProtobufCodec.of(request, method), method.getInputType(), method.getFullName() + " takes "),
                payload(ProtobufCodec.of(response, null), method.getOutputType(), method.getFullName() + " returns "));
    }

    /** Returns the method that a definition was made from, if {@link #of} made it. */
    public static Optional<MethodDescriptor> methodOf(Definition definition) {
        return definition.payloadTypes().get(0).codec().orElse(null) instanceof ProtobufCodec<?> codec
                ? Optional.ofNullable(codec.method())
                : Optional.empty();
    }

    private static <T> PayloadType<T> payload(ProtobufCodec<T> codec, Descriptor declared, String subject) {
        String given = ((Message) codec.prototype()).getDescriptorForType().getFullName();
        if (!given.equals(declared.getFullName())) {
            throw invalid(subject + declared.getFullName() + ", not " + given);
        }
        return PayloadType.of(codec.type(), codec);
    }

    private static InterfaceException invalid(String message) {
        return new InterfaceException(ErrorCode.INVALID_ARGUMENT, message);
    }
}
