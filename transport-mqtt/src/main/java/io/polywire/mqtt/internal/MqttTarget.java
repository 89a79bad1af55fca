package io.polywire.mqtt.internal;

import io.polywire.broker.access.BrokerUri;
import io.polywire.broker.access.BrokerUri.Address;
import java.util.Set;

/** What {@code mqtt.uri} says. Its text names the place and leaves out the login. Immutable. */
public final class MqttTarget {
    private static final int PLAIN_PORT = 1883;
    private static final int TLS_PORT = 8883;
    private static final Set<String> PLAIN = Set.of("mqtt", "tcp");
    private static final Set<String> SECURE = Set.of("mqtts", "ssl", "tls");

    final String user;
    final String password;
    final boolean secure;
    final Address address;

    private MqttTarget(BrokerUri uri) {
        user = uri.user();
        password = uri.password();
        secure = SECURE.contains(uri.scheme());
        address = uri.addresses(secure ? TLS_PORT : PLAIN_PORT).get(0);
    }

    /** Reads a URI. An error never quotes it. */
    static MqttTarget parse(String text) {
        BrokerUri uri = BrokerUri.parse(text)
                .filter(parsed -> PLAIN.contains(parsed.scheme()) || SECURE.contains(parsed.scheme()))
                .orElseThrow(() -> new IllegalArgumentException(
                        "expected a URI such as mqtt://user:password@host:1883 or mqtts://host"));
        if (uri.hosts().contains(",")
                || uri.path().length() > 1
                || !uri.query().isEmpty()
                || !uri.fragment().isEmpty()) {
            throw new IllegalArgumentException(
                    "expected one host and nothing after its port; set mqtt.prefix to keep deployments apart");
        }
        return new MqttTarget(uri);
    }

    @Override
    public String toString() {
        return "the MQTT broker at " + address;
    }
}
