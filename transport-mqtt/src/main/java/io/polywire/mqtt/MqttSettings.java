package io.polywire.mqtt;

import io.polywire.TransportSettings;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;

/**
 * The {@code mqtt.*} settings, typed. Immutable. Give them to a factory's builder, which checks them.
 */
public final class MqttSettings implements TransportSettings {
    private final Map<String, String> values;

    private MqttSettings(Map<String, String> values) {
        this.values = Map.copyOf(values);
    }

    /** Starts with nothing set. */
    public static Builder builder() {
        return new Builder();
    }

    @Override
    public Map<String, String> asMap() {
        return values;
    }

    /** Collects the settings. Not thread-safe. */
    public static final class Builder {
        private final Map<String, String> values = new HashMap<>();

        private Builder() {}

        /** Where the broker is: {@code mqtt://user:password@host:port}, or {@code mqtts} for TLS. */
        public Builder uri(String uri) {
            return set("mqtt.uri", uri);
        }

        /** The password, in place of one in the URI. */
        public Builder password(String password) {
            return set("mqtt.password", password);
        }

        /** What starts each MQTT topic. Only factories with the same prefix meet. */
        public Builder prefix(String prefix) {
            return set("mqtt.prefix", prefix);
        }

        /** A PEM file of the certificate authorities to trust, in place of the JVM's. */
        public Builder tlsCa(Path file) {
            return set("mqtt.tls_ca", file);
        }

        /** PEM files of the certificate to present, and of its unencrypted PKCS #8 key. */
        public Builder tlsIdentity(Path certificate, Path key) {
            return set("mqtt.tls_cert", certificate).set("mqtt.tls_key", key);
        }

        /** Returns the settings. */
        public MqttSettings build() {
            return new MqttSettings(values);
        }

        private Builder set(String key, Object value) {
            values.put(key, value.toString());
            return this;
        }
    }
}
