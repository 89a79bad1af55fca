package io.polywire.zenoh.internal.mapping;

import io.polywire.Codec;
import io.polywire.spi.Payload;
import io.polywire.spi.support.Escaping;
import io.polywire.zenoh.internal.session.Encoding;
import io.polywire.zenoh.internal.session.Value;
import java.util.Map;

/** Translates between Polywire's payloads and Zenoh's values. */
final class Encodings {
    private static final Map<String, Encoding> BY_NAME = Map.of(
            "",
            Encoding.BYTES,
            "text/plain",
            Encoding.TEXT,
            Codec.JSON,
            Encoding.JSON,
            Codec.BYTES,
            Encoding.OCTET_STREAM,
            Codec.PROTOBUF,
            Encoding.PROTOBUF,
            Codec.CDR,
            Encoding.CDR);

    /** Zenoh's bindings label plain bytes and text unasked, so those labels say nothing about the format. */
    private static final Map<Integer, String> BY_ID = Map.of(
            Encoding.BYTES.id(), "",
            Encoding.STRING.id(), "",
            Encoding.TEXT.id(), "",
            Encoding.JSON.id(), Codec.JSON,
            Encoding.TEXT_JSON.id(), Codec.JSON,
            Encoding.OCTET_STREAM.id(), Codec.BYTES,
            Encoding.PROTOBUF.id(), Codec.PROTOBUF,
            Encoding.CDR.id(), Codec.CDR);

    private static final int LONGEST_NAME = 255;

    private Encodings() {}

    static Value toValue(Payload payload, byte[] attachment) {
        Encoding known = BY_NAME.get(payload.encoding());
        return new Value(
                payload.bytes(), known != null ? known : new Encoding(Encoding.CUSTOM, payload.encoding()), attachment);
    }

    /** A payload from Polywire, which names its encoding exactly. */
    static Payload toPayload(Value value) {
        return value.encoding().equals(Encoding.TEXT) ? new Payload("text/plain", value.payload()) : fromForeign(value);
    }

    static Payload fromForeign(Value value) {
        Encoding encoding = value.encoding();
        // Older versions of Zenoh put a name of the user's own in the schema of zenoh/bytes.
        boolean named = !encoding.schema().isEmpty()
                && (encoding.id() == Encoding.CUSTOM || encoding.id() == Encoding.BYTES.id());
        String name = named ? printable(encoding.schema()) : BY_ID.get(encoding.id());
        return new Payload(name != null ? name : "zenoh encoding " + encoding.id(), value.payload());
    }

    private static String printable(String schema) {
        return Escaping.printable(schema.substring(0, Math.min(schema.length(), LONGEST_NAME)));
    }
}
