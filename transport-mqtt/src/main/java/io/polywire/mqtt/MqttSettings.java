package io.polywire.mqtt;

import io.polywire.spi.TypedSettings;
import java.nio.file.Path;

/**
 * The {@code mqtt.*} settings, typed. Immutable. Give them to a factory's builder, which checks them.
 */
public final class MqttSettings extends TypedSettings {
    private MqttSettings(Builder builder) {
        super(builder);
    }

    /** Starts with nothing set. */
    public static Builder builder() {
        return new Builder();
    }

    /** Collects the settings. Not thread-safe. */
    public static final class Builder extends TypedSettings.Builder<Builder> {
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

        /** PEM files of the certificate to present, and of its unencrypted key. */
        public Builder tlsIdentity(Path certificate, Path key) {
            return set("mqtt.tls_cert", certificate).set("mqtt.tls_key", key);
        }

        /** Returns the settings. */
        public MqttSettings build() {
            return new MqttSettings(this);
        }
    }
}
