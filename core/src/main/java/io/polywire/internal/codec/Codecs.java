package io.polywire.internal.codec;

import io.polywire.Codec;
import io.polywire.ErrorCode;
import io.polywire.InterfaceException;
import io.polywire.PayloadType;
import io.polywire.internal.loading.ServiceScan;
import io.polywire.spi.CodecProvider;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Finds the default codec of a payload type. One per factory. */
public final class Codecs {
    // Guarded by this. Each is made at its first use, since it costs start-up time.
    private @Nullable JsonStreams json;
    private @Nullable List<CodecProvider> providers;

    public synchronized <T> Codec<T> defaultFor(PayloadType<T> type) {
        if (type.codec().isPresent()) {
            return type.codec().get();
        }
        if (type.type().equals(byte[].class)) {
            @SuppressWarnings("unchecked") // T is byte[].
            Codec<T> bytes = (Codec<T>) new BytesCodec();
            return bytes;
        }
        if (providers == null) {
            providers = new ArrayList<>();
            ServiceScan.run(CodecProvider.class, providers::add)
                    .forEach(fault ->
                            LoggerFactory.getLogger(Codecs.class).warn("A codec provider failed to load: {}", fault));
        }
        for (CodecProvider provider : providers) {
            Optional<Codec<T>> codec = provider.codec(type);
            if (codec.isPresent()) {
                return codec.get();
            }
        }
        if (type.type() instanceof Class<?> plain && isProtobuf(plain)) {
            throw new InterfaceException(
                    ErrorCode.FAILED_PRECONDITION,
                    type + " is a protobuf message: add io.polywire:polywire-proto to the class path");
        }
        if (json == null) {
            json = new JsonStreams(JsonCodec.newMapper());
        }
        return new JsonCodec<>(json, type.type());
    }

    private static boolean isProtobuf(Class<?> type) {
        Class<?> parent = type.getSuperclass();
        return type.getName().startsWith("com.google.protobuf.") || (parent != null && isProtobuf(parent));
    }
}
