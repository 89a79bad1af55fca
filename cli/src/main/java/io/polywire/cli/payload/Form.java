package io.polywire.cli.payload;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.protobuf.Descriptors;
import com.google.protobuf.DynamicMessage;
import com.google.protobuf.util.JsonFormat;
import io.polywire.Codec;
import io.polywire.Delivery;
import io.polywire.ErrorCode;
import io.polywire.InterfaceException;
import io.polywire.PayloadType;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Base64;

/** One payload's type, and how its values are written as JSON. Immutable. */
public final class Form {
    private interface Step<A, B> {
        B apply(A value) throws IOException;
    }

    private record OwnCodec<T>(String encoding, Step<T, byte[]> encoder, Step<byte[], T> decoder) implements Codec<T> {
        @Override
        public byte[] encode(T value) throws IOException {
            return encoder.apply(value);
        }

        @Override
        public T decode(byte[] bytes) throws IOException {
            return decoder.apply(bytes);
        }
    }

    private final String description;
    private final PayloadType<Object> type;
    private final Step<String, Object> reader;
    private final Step<Object, String> writer;

    @SuppressWarnings("unchecked") // Every value comes from this reader or from this type's codec.
    private <T> Form(String description, PayloadType<T> type, Step<String, T> reader, Step<T, String> writer) {
        this.description = description;
        this.type = (PayloadType<Object>) type;
        this.reader = reader::apply;
        this.writer = value -> writer.apply((T) value);
    }

    /** Any JSON, as it is. */
    static Form json() {
        Codec<String> codec = new OwnCodec<>(
                Codec.JSON,
                text -> text.getBytes(StandardCharsets.UTF_8),
                bytes -> JsonText.compact(new String(bytes, StandardCharsets.UTF_8)));
        return new Form("JSON", PayloadType.of(String.class, codec), text -> text, text -> text);
    }

    /** The bytes of any encoding, as a JSON string of Base64. */
    static Form bytes(String encoding) {
        return new Form(
                "a JSON string of Base64, for " + encoding,
                PayloadType.of(byte[].class, new OwnCodec<byte[]>(encoding, bytes -> bytes, bytes -> bytes)),
                text -> {
                    try (JsonParser json = JsonText.FACTORY.createParser(text)) {
                        if (json.nextToken() != JsonToken.VALUE_STRING) {
                            throw new IOException("write it like '\"aGVsbG8=\"'");
                        }
                        return json.getBinaryValue();
                    }
                },
                bytes -> '"' + Base64.getEncoder().encodeToString(bytes) + '"');
    }

    /** A ROS record, which each transport encodes in its own way. A field that it does not have is an error. */
    static <T> Form ros(Class<T> record) {
        ObjectMapper mapper = new ObjectMapper(JsonText.FACTORY.copy());
        return new Form(
                "valid for its ROS type",
                PayloadType.of(record),
                text -> mapper.readValue(text, record),
                mapper::writeValueAsString);
    }

    /** A protobuf message, in protobuf's JSON mapping with the field names of the .proto file. */
    static Form protobuf(Descriptors.Descriptor message, JsonFormat.TypeRegistry registry) {
        JsonFormat.Printer printer = JsonFormat.printer()
                .usingTypeRegistry(registry)
                .preservingProtoFieldNames()
                .includingDefaultValueFields();
        Codec<DynamicMessage> codec = new OwnCodec<>(
                Codec.PROTOBUF, DynamicMessage::toByteArray, bytes -> DynamicMessage.parseFrom(message, bytes));
        return new Form(
                "a valid " + message.getFullName(),
                PayloadType.of(DynamicMessage.class, codec),
                text -> {
                    DynamicMessage.Builder builder = DynamicMessage.newBuilder(message);
                    JsonFormat.parser().usingTypeRegistry(registry).merge(text, builder);
                    if (!builder.isInitialized()) {
                        throw new IOException("it lacks the required fields " + builder.findInitializationErrors());
                    }
                    return builder.build();
                },
                value -> JsonText.compact(printer.print(value)));
    }

    /** Checks that a user's text is JSON, and puts it on one line. The subject is for errors: "The request". */
    public static String checked(String subject, String text) {
        try {
            return JsonText.compact(text);
        } catch (IOException e) {
            throw new InterfaceException(ErrorCode.INVALID_ARGUMENT, subject + " is not JSON: " + e.getMessage(), e);
        }
    }

    PayloadType<Object> type() {
        return type;
    }

    /** Makes a payload from a user's JSON. */
    public Object read(String subject, String text) {
        try {
            Object value = reader.apply(checked(subject, text));
            if (value == null) {
                throw new IOException("it is null");
            }
            return value;
        } catch (IOException e) {
            String cause = e instanceof JsonProcessingException json ? json.getOriginalMessage() : e.getMessage();
            throw new InterfaceException(
                    ErrorCode.INVALID_ARGUMENT, subject + " is not " + description + ": " + cause, e);
        }
    }

    /** Returns a peer's payload as one line of JSON. */
    public String write(Object value) {
        try {
            return writer.apply(value);
        } catch (IOException | IllegalArgumentException e) {
            throw new InterfaceException(
                    ErrorCode.DATA_LOSS, Delivery.ANSWERED, "A payload cannot be shown as JSON: " + e.getMessage(), e);
        }
    }

    @Override
    public String toString() {
        return description;
    }
}
