package io.polywire.spi.support;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import io.polywire.InterfaceException;
import io.polywire.InterfaceType;
import io.polywire.Qos;
import io.polywire.spi.Endpoint;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;

/**
 * An {@link Endpoint} as a flat JSON object in UTF-8, for announcements. Only {@code type} and {@code name} must be
 * there, and unknown fields are skipped, so the format can grow.
 */
public final class EndpointFormat {
    /** No valid announcement is longer than this, in bytes. */
    public static final int MAX_SIZE = 60_000;

    private static final JsonFactory JSON = JsonFactory.builder()
            .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
            .build();

    private EndpointFormat() {}

    /** Returns the endpoint's announcement. */
    public static byte[] write(Endpoint endpoint) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream(256);
        try (JsonGenerator json = JSON.createGenerator(bytes)) {
            json.writeStartObject();
            json.writeStringField("id", endpoint.id());
            json.writeStringField("type", word(endpoint.type()));
            json.writeStringField("name", endpoint.name());
            json.writeStringField("module", endpoint.module());
            json.writeStringField("module_id", endpoint.moduleId());
            json.writeStringField("type_name", endpoint.typeName());
            json.writeStringField("encoding", endpoint.encoding());
            json.writeStringField("reliability", word(endpoint.qos().reliability()));
            json.writeStringField("durability", word(endpoint.qos().durability()));
            json.writeNumberField("depth", endpoint.qos().depth());
            json.writeNumberField("max_message_size", endpoint.maxMessageSize());
            json.writeBooleanField("foreign", endpoint.foreign());
            json.writeEndObject();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    /**
     * Reads an announcement from a peer. One without an id is foreign.
     *
     * @throws IOException saying what is wrong with it
     */
    public static Endpoint read(byte[] bytes) throws IOException {
        if (bytes.length > MAX_SIZE) {
            throw new IOException("an endpoint of " + bytes.length + " bytes; the limit is " + MAX_SIZE);
        }
        Map<String, String> fields = fields(bytes);
        String type = fields.get("type");
        String name = fields.get("name");
        if (type == null || name == null) {
            throw new IOException("an endpoint without a type or a name");
        }
        try {
            String id = fields.getOrDefault("id", "");
            return new Endpoint(
                    id,
                    InterfaceType.valueOf(type.toUpperCase(Locale.ROOT)),
                    name,
                    fields.getOrDefault("module", ""),
                    fields.getOrDefault("module_id", ""),
                    fields.getOrDefault("type_name", ""),
                    fields.getOrDefault("encoding", ""),
                    qos(fields),
                    number(fields, "max_message_size", Integer.MAX_VALUE),
                    id.isEmpty() || Boolean.parseBoolean(fields.get("foreign")));
        } catch (IllegalArgumentException | InterfaceException e) {
            throw new IOException("an endpoint with a bad value: " + e.getMessage(), e);
        }
    }

    private static Qos qos(Map<String, String> fields) {
        boolean bestEffort = word(Qos.Reliability.BEST_EFFORT).equals(fields.get("reliability"));
        boolean latched = word(Qos.Durability.TRANSIENT_LOCAL).equals(fields.get("durability"));
        return (bestEffort ? Qos.bestEffort() : Qos.reliable())
                .withDurability(latched ? Qos.Durability.TRANSIENT_LOCAL : Qos.Durability.VOLATILE)
                .withDepth(number(fields, "depth", Qos.DEFAULT_DEPTH));
    }

    private static int number(Map<String, String> fields, String key, int absent) {
        String text = fields.get(key);
        return text == null ? absent : Integer.parseInt(text);
    }

    private static Map<String, String> fields(byte[] bytes) throws IOException {
        Map<String, String> fields = new HashMap<>();
        try (JsonParser json = JSON.createParser(bytes)) {
            if (json.nextToken() != JsonToken.START_OBJECT) {
                throw new IOException("an endpoint that is not a JSON object");
            }
            while (json.nextToken() == JsonToken.FIELD_NAME) {
                String key = json.currentName();
                JsonToken value = json.nextToken();
                if (value.isScalarValue() && value != JsonToken.VALUE_NULL) {
                    fields.put(key, json.getText());
                }
                json.skipChildren();
            }
        }
        return fields;
    }

    private static String word(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }
}
