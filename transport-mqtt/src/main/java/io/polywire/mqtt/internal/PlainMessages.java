package io.polywire.mqtt.internal;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.hivemq.client.mqtt.datatypes.MqttTopic;
import com.hivemq.client.mqtt.mqtt5.datatypes.Mqtt5UserProperties;
import com.hivemq.client.mqtt.mqtt5.datatypes.Mqtt5UserProperty;
import com.hivemq.client.mqtt.mqtt5.message.publish.Mqtt5Publish;
import com.hivemq.client.mqtt.mqtt5.message.publish.Mqtt5PublishBuilder;
import io.polywire.Codec;
import io.polywire.ErrorCode;
import io.polywire.broker.Origin;
import io.polywire.spi.Payload;
import io.polywire.spi.Reply;
import io.polywire.spi.Request;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Messages, requests and replies as any MQTT 5 program reads and writes them: a bare payload, and properties. */
final class PlainMessages {
    private static final String ORIGIN = "polywire-origin";
    private static final String ERROR = "polywire-error";
    private static final Pattern ORIGIN_VALUE = Pattern.compile("([0-9a-f]{16}):(\\d{1,18})");

    private PlainMessages() {}

    static Mqtt5Publish message(String topic, Origin origin, Payload payload) {
        return Mqtt5Publish.builder()
                .topic(topic)
                .payload(ByteBuffer.wrap(payload.bytes()))
                .contentType(payload.encoding())
                .userProperties(Mqtt5UserProperties.of(
                        Mqtt5UserProperty.of(ORIGIN, origin.publisher() + ":" + origin.sequence())))
                .build();
    }

    /** Returns the publisher's mark, if the message is Polywire's. */
    static @Nullable Origin originOf(Mqtt5Publish message) {
        for (Mqtt5UserProperty property : message.getUserProperties().asList()) {
            Matcher value = ORIGIN_VALUE.matcher(property.getValue().toString());
            if (property.getName().toString().equals(ORIGIN) && value.matches()) {
                return new Origin(value.group(1), Long.parseLong(value.group(2)));
            }
        }
        return null;
    }

    /** Other programs spell content types freely, so theirs are ignored, and the receiver's encoding is assumed. */
    static Payload payloadOf(Mqtt5Publish message, @Nullable Origin origin) {
        String encoding = origin == null
                ? ""
                : message.getContentType().map(Object::toString).orElse("");
        return new Payload(encoding, message.getPayloadAsBytes());
    }

    /** The message's expiry is the request's deadline, and its user properties are the metadata. */
    static Request requestOf(Mqtt5Publish message) {
        Map<String, String> metadata = new LinkedHashMap<>();
        for (Mqtt5UserProperty property : message.getUserProperties().asList()) {
            metadata.put(
                    property.getName().toString().toLowerCase(Locale.ROOT),
                    property.getValue().toString());
        }
        long deadline = message.getMessageExpiryInterval().isPresent()
                ? System.nanoTime()
                        + TimeUnit.SECONDS.toNanos(
                                Math.max(1, message.getMessageExpiryInterval().getAsLong()))
                : Request.NO_DEADLINE;
        return new Request(payloadOf(message, null), deadline, metadata, null, false);
    }

    static Mqtt5Publish reply(MqttTopic responseTopic, @Nullable ByteBuffer correlation, Reply reply) {
        Mqtt5PublishBuilder.Complete message =
                Mqtt5Publish.builder().topic(responseTopic).correlationData(correlation);
        Payload payload = reply.payload();
        if (payload != null) {
            return message.contentType(payload.encoding())
                    .payload(ByteBuffer.wrap(payload.bytes()))
                    .build();
        }
        String code =
                Objects.requireNonNullElse(reply.code(), ErrorCode.UNKNOWN).name();
        ObjectNode body = JsonNodeFactory.instance.objectNode();
        body.putObject("error").put("code", code).put("message", reply.message());
        return message.contentType(Codec.JSON)
                .userProperties(Mqtt5UserProperties.of(Mqtt5UserProperty.of(ERROR, code)))
                .payload(body.toString().getBytes(StandardCharsets.UTF_8))
                .build();
    }
}
