package io.polywire.mqtt.internal;

import com.hivemq.client.mqtt.mqtt5.exceptions.Mqtt5ConnAckException;
import com.hivemq.client.mqtt.mqtt5.exceptions.Mqtt5PubAckException;
import com.hivemq.client.mqtt.mqtt5.exceptions.Mqtt5SubAckException;
import com.hivemq.client.mqtt.mqtt5.message.connect.connack.Mqtt5ConnAckReasonCode;
import io.polywire.ErrorCode;
import io.polywire.InterfaceException;
import java.util.Optional;

/** Recognises an MQTT broker's refusals. */
final class Refusals {
    private static final String NEEDS = "; the user must be able to read and write all under mqtt.prefix";

    private Refusals() {}

    /** Explains a refusal; empty for any other failure. */
    static Optional<InterfaceException> explain(Throwable failure, String broker, boolean hasLogin) {
        if (failure instanceof Mqtt5ConnAckException refused) {
            return Optional.of(ofConnect(refused.getMqttMessage().getReasonCode(), broker, hasLogin));
        }
        if (failure instanceof Mqtt5SubAckException refused) {
            return Optional.of(new InterfaceException(
                    ErrorCode.PERMISSION_DENIED,
                    broker + " refused a subscription "
                            + refused.getMqttMessage().getReasonCodes() + NEEDS));
        }
        if (failure instanceof Mqtt5PubAckException refused) {
            return Optional.of(new InterfaceException(
                    ErrorCode.PERMISSION_DENIED,
                    broker + " refused a message [" + refused.getMqttMessage().getReasonCode() + "]" + NEEDS));
        }
        return Optional.empty();
    }

    private static InterfaceException ofConnect(Mqtt5ConnAckReasonCode reason, String broker, boolean hasLogin) {
        return switch (reason) {
            case BAD_USER_NAME_OR_PASSWORD, NOT_AUTHORIZED ->
                new InterfaceException(
                        ErrorCode.UNAUTHENTICATED,
                        broker
                                + (hasLogin
                                        ? " refused the login: wrong password or user name, or a user that may not write under mqtt.prefix; check mqtt.uri and mqtt.password"
                                        : " requires a user name and a password; give them in mqtt.uri"));
            case UNSUPPORTED_PROTOCOL_VERSION ->
                new InterfaceException(ErrorCode.UNIMPLEMENTED, broker + " does not speak MQTT 5");
            case RETAIN_NOT_SUPPORTED ->
                new InterfaceException(
                        ErrorCode.UNIMPLEMENTED, broker + " keeps no retained messages, which presence needs");
            default ->
                new InterfaceException(ErrorCode.UNAVAILABLE, broker + " refused the connection [" + reason + "]");
        };
    }
}
