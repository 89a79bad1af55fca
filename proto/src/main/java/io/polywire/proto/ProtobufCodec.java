package io.polywire.proto;

import com.google.protobuf.Descriptors.MethodDescriptor;
import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.MessageLite;
import io.polywire.Codec;
import io.polywire.ErrorCode;
import io.polywire.InterfaceException;
import org.jspecify.annotations.Nullable;

/**
 * The binary form of one generated message.
 *
 * @param method the method whose request this is, so that a definition can say where it came from
 */
record ProtobufCodec<T>(
        Class<T> type, MessageLite prototype, @Nullable MethodDescriptor method) implements Codec<T> {
    static <T> ProtobufCodec<T> of(Class<T> type, @Nullable MethodDescriptor method) {
        try {
            return new ProtobufCodec<>(
                    type, (MessageLite) type.getMethod("getDefaultInstance").invoke(null), method);
        } catch (NoSuchMethodException e) {
            throw new InterfaceException(
                    ErrorCode.INVALID_ARGUMENT,
                    type.getName() + " does not say which message it is; name a generated class, or give a Codec",
                    e);
        } catch (IllegalAccessException e) {
            throw new InterfaceException(
                    ErrorCode.FAILED_PRECONDITION,
                    type.getName() + " is out of reach; export its package to the module io.polywire.proto",
                    e);
        } catch (ReflectiveOperationException e) {
            throw new InterfaceException(
                    ErrorCode.FAILED_PRECONDITION, type.getName() + " cannot be loaded: " + e.getCause(), e);
        }
    }

    @Override
    public String encoding() {
        return PROTOBUF;
    }

    @Override
    public byte[] encode(T value) {
        return ((MessageLite) value).toByteArray();
    }

    @Override
    public T decode(byte[] bytes) throws InvalidProtocolBufferException {
        return type.cast(prototype.getParserForType().parseFrom(bytes));
    }
}
