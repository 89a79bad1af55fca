package io.polywire.internal.topic;

import io.polywire.InterfaceException;
import io.polywire.internal.codec.PayloadCodec;
import io.polywire.spi.Payload;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One published message, in each encoding that some transport needs. Guarded by its publisher's lock. */
final class Message<M> {
    private final PayloadCodec<M> firstCodec;
    private final Payload first;
    private List<Payload> others = List.of();

    Message(PayloadCodec<M> firstCodec, Payload first) {
        this.firstCodec = firstCodec;
        this.first = first;
    }

    /** Encodes the value for each of the codecs, of which there is at least one. */
    static <M> Message<M> of(M value, List<PayloadCodec<M>> codecs) {
        PayloadCodec<M> codec = codecs.get(0);
        Payload first = codec.encode(value);
        Message<M> message = new Message<>(codec, first);
        for (int i = 1; i < codecs.size(); i++) {
            message.keep(codecs.get(i).encode(value));
        }
        return message;
    }

    int size() {
        return first.size();
    }

    /** Returns the payload for a transport, or null if one that came up later cannot encode it. */
    @Nullable
    Payload in(PayloadCodec<M> codec) {
        if (codec.wrote(first)) {
            return first;
        }
        for (Payload other : others) {
            if (codec.wrote(other)) {
                return other;
            }
        }
        try {
            return keep(codec.transcode(first, firstCodec));
        } catch (InterfaceException e) {
            return null;
        }
    }

    private Payload keep(Payload payload) {
        others = Stream.concat(others.stream(), Stream.of(payload)).toList();
        return payload;
    }
}
