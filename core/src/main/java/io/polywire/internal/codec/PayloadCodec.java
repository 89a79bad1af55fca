package io.polywire.internal.codec;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonMappingException;
import io.polywire.Codec;
import io.polywire.Definition;
import io.polywire.ErrorCode;
import io.polywire.InterfaceException;
import io.polywire.PayloadType;
import io.polywire.spi.Payload;
import io.polywire.spi.Transport;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Encodes and decodes one payload of one interface, with errors that name it. Immutable. */
public final class PayloadCodec<T> {
    private static final Pattern ENCODING = Pattern.compile("[ -~]{1,255}");

    private final String subject;
    private final PayloadType<T> type;
    private final Codec<T> codec;
    private final String encoding;
    private final int limit;
    private final boolean isVoid;
    private final @Nullable PayloadCodec<T> general;

    /** Makes one. The subject is for errors, such as "request of /calculator/add". */
    public PayloadCodec(String subject, PayloadType<T> type, Codec<T> codec, int limit) {
        this(subject, type, codec, limit, null);
    }

    private PayloadCodec(
            String subject, PayloadType<T> type, Codec<T> codec, int limit, @Nullable PayloadCodec<T> general) {
        this.subject = subject;
        this.type = type;
        this.codec = codec;
        this.encoding = codec.encoding();
        this.limit = limit;
        this.isVoid = type.type().equals(Void.class) || type.type().equals(void.class);
        this.general = general;
        if (!ENCODING.matcher(encoding).matches()) {
            throw new InterfaceException(
                    ErrorCode.INVALID_ARGUMENT,
                    "The codec for the " + subject + " names its encoding '" + encoding
                            + "'; use 1 to 255 printable ASCII characters");
        }
    }

    /** Returns the codec to use on a transport, which is this one unless the transport demands its own. */
    public PayloadCodec<T> on(Transport transport, Definition definition) {
        Optional<Codec<T>> demanded = type.codec().isPresent() ? Optional.empty() : transport.codec(definition, type);
        return demanded.map(special -> new PayloadCodec<>(subject, type, special, limit, this))
                .orElse(this);
    }

    public String encoding() {
        return encoding;
    }

    /** Returns whether a payload is in this codec's encoding. */
    public boolean wrote(Payload payload) {
        return encoding.equals(payload.encoding());
    }

    public Payload encode(@Nullable T value) {
        if (value == null) {
            if (isVoid) {
                return new Payload(
                        encoding, encoding.equals(Codec.JSON) ? "null".getBytes(StandardCharsets.UTF_8) : new byte[0]);
            }
            throw new InterfaceException(
                    ErrorCode.INVALID_ARGUMENT, "The " + subject + " is null; only a Void payload may be");
        }
        byte[] bytes;
        try {
            bytes = Objects.requireNonNull(codec.encode(value), "the codec returned null");
        } catch (Exception | StackOverflowError e) {
            throw new InterfaceException(
                    ErrorCode.INVALID_ARGUMENT,
                    "The " + subject + " cannot be encoded as " + encoding + ": " + explain(e),
                    e);
        }
        Payload payload = new Payload(encoding, bytes);
        checkSize(payload, limit, "max_message_size");
        return payload;
    }

    /** Returns whether {@link #lend} differs from {@link #encode}. */
    public boolean lends() {
        return codec instanceof BytesCodec;
    }

    /** Like {@link #encode}, but a {@code byte[]} is not copied: its payload is {@link Payload#lent}. */
    public Payload lend(@Nullable T value) {
        if (!(lends() && value instanceof byte[] bytes)) {
            return encode(value);
        }
        Payload payload = Payload.lent(encoding, bytes);
        checkSize(payload, limit, "max_message_size");
        return payload;
    }

    /** Checks a payload against the limit of the peer that is to get it. */
    public void checkFits(Payload payload, int peerLimit) {
        checkSize(payload, peerLimit, "the receiver's max_message_size");
    }

    @SuppressWarnings("NullAway") // Null is the one value of Void.
    public T decode(Payload payload) {
        checkSize(payload, limit, "the receiver's max_message_size");
        if (!wrote(payload) && !payload.encoding().isEmpty()) {
            if (general != null && general.wrote(payload)) {
                return general.decode(payload);
            }
            throw new InterfaceException(
                    ErrorCode.INVALID_ARGUMENT,
                    "The " + subject + " has the encoding " + payload.encoding() + ", but its receiver expects "
                            + encoding + " (" + type + ")");
        }
        if (isVoid) {
            return null;
        }
        try {
            return Objects.requireNonNull(codec.decode(payload.bytes()), "it is null");
        } catch (Exception | StackOverflowError e) {
            throw new InterfaceException(
                    ErrorCode.INVALID_ARGUMENT,
                    "The " + subject + " is not valid " + encoding + " for " + type + ": " + explain(e),
                    e);
        }
    }

    /** Returns the same value in this codec's encoding, from a payload that another codec of this type wrote. */
    public Payload transcode(Payload payload, PayloadCodec<T> from) {
        return encode(from.decode(payload));
    }

    private void checkSize(Payload payload, int most, String whose) {
        if (payload.size() > most) {
            throw new InterfaceException(
                    ErrorCode.RESOURCE_EXHAUSTED,
                    "The " + subject + " has " + payload.size() + " bytes, but " + whose + " is " + most);
        }
    }

    private static String explain(Throwable failure) {
        if (failure instanceof JsonMappingException mapping
                && !mapping.getPath().isEmpty()) {
            String field = mapping.getPath().stream()
                    .limit(16)
                    .map(step -> step.getFieldName() != null ? step.getFieldName() : String.valueOf(step.getIndex()))
                    .collect(Collectors.joining("."));
            return "at '" + field + "': " + mapping.getOriginalMessage();
        }
        if (failure instanceof JsonProcessingException json) {
            return json.getOriginalMessage();
        }
        return failure.getMessage() != null ? failure.getMessage() : failure.toString();
    }
}
