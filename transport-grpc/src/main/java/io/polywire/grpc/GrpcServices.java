package io.polywire.grpc;

import com.google.protobuf.Descriptors;
import com.google.protobuf.Message;
import io.grpc.MethodDescriptor;
import io.grpc.protobuf.ProtoMethodDescriptorSupplier;
import io.polywire.ErrorCode;
import io.polywire.InterfaceException;
import io.polywire.Service;
import io.polywire.proto.ProtobufServices;

/**
 * Defines services from generated gRPC code.
 *
 * <pre>{@code
 * static final Service<StatusRequest, StatusReply> STATUS = GrpcServices.of(BackendGrpc.getGetStatusMethod());
 * }</pre>
 */
public final class GrpcServices {
    private GrpcServices() {}

    /**
     * Defines the service of a unary method, under the method's own gRPC name. It works on every transport.
     *
     * @throws InterfaceException if the method streams, or was not generated from a .proto file
     */
    public static <Q extends Message, R extends Message> Service<Q, R> of(MethodDescriptor<Q, R> method) {
        if (method.getSchemaDescriptor() instanceof ProtoMethodDescriptorSupplier schema
                && method.getRequestMarshaller() instanceof MethodDescriptor.ReflectableMarshaller<Q> request
                && method.getResponseMarshaller() instanceof MethodDescriptor.ReflectableMarshaller<R> response) {
            Descriptors.MethodDescriptor described = schema.getMethodDescriptor();
            return ProtobufServices.of(
                    described.getService(), described.getName(), request.getMessageClass(), response.getMessageClass());
        }
        throw new InterfaceException(
                ErrorCode.INVALID_ARGUMENT,
                method.getFullMethodName() + " was not generated from a .proto file; define it with Service.of");
    }
}
