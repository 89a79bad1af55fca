package io.polywire.ros2.internal.stock;

import io.polywire.Codec;
import io.polywire.ErrorCode;
import io.polywire.InterfaceException;
import io.polywire.PayloadType;
import io.polywire.ros2.cdr.CdrException;
import io.polywire.ros2.cdr.CdrType;
import java.util.function.Function;

/** Encodes a payload of an interface that has a ROS type. */
public final class CdrCodec<T> implements Codec<T> {
    private final Function<T, byte[]> encoder;
    private final Function<byte[], T> decoder;

    private CdrCodec(Function<T, byte[]> encoder, Function<byte[], T> decoder) {
        this.encoder = encoder;
        this.decoder = decoder;
    }

    /** The codec of a record, or of a {@code byte[]} that holds CDR already. */
    @SuppressWarnings("unchecked") // The payload type's class is the class of T.
    public static <T> Codec<T> of(PayloadType<T> type) {
        if (type.type().equals(byte[].class)) {
            return (Codec<T>) new CdrCodec<byte[]>(byte[]::clone, bytes -> bytes);
        }
        var mapping = (CdrType<T>) mapping(type);
        return new CdrCodec<T>(mapping::encode, mapping::decode);
    }

    static CdrType<?> mapping(PayloadType<?> type) {
        String fault = "it is not a record";
        if (type.type() instanceof Class<?> plain && plain.isRecord()) {
            try {
                return CdrType.of(plain);
            } catch (CdrException e) {
                fault = String.valueOf(e.getMessage());
            }
        }
        throw new InterfaceException(
                ErrorCode.INVALID_ARGUMENT,
                type + " cannot be a ROS message: " + fault
                        + ". Use a record that can, or leave out the ROS type name");
    }

    @Override
    public String encoding() {
        return CDR;
    }

    @Override
    public byte[] encode(T value) {
        return encoder.apply(value);
    }

    @Override
    public T decode(byte[] bytes) {
        return decoder.apply(bytes);
    }
}
