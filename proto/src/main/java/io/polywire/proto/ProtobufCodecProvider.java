package io.polywire.proto;

import com.google.protobuf.MessageLite;
import io.polywire.Codec;
import io.polywire.PayloadType;
import io.polywire.spi.CodecProvider;
import java.util.Optional;

/** Makes protobuf the encoding of generated messages. Factories find it by themselves. */
public final class ProtobufCodecProvider implements CodecProvider {
    /** Makes the provider. */
    public ProtobufCodecProvider() {}

    @Override
    public <T> Optional<Codec<T>> codec(PayloadType<T> type) {
        if (type.type() instanceof Class<?> plain && MessageLite.class.isAssignableFrom(plain)) {
            @SuppressWarnings("unchecked") // The class is T's own.
            Class<T> message = (Class<T>) plain;
            return Optional.of(ProtobufCodec.of(message, null));
        }
        return Optional.empty();
    }
}
