package io.polywire.redis;

import io.polywire.spi.TypedSettings;
import java.nio.file.Path;

/** The {@code redis.*} settings, typed. Immutable. Give them to a factory's builder. */
public final class RedisSettings extends TypedSettings {
    private RedisSettings(Builder builder) {
        super(builder);
    }

    /** Starts with nothing set. */
    public static Builder builder() {
        return new Builder();
    }

    /** Collects the settings. Not thread-safe. */
    public static final class Builder extends TypedSettings.Builder<Builder> {
        private Builder() {}

        /** Where Redis is: a {@code redis}, {@code rediss}, {@code redis-socket} or {@code redis-sentinel} URI. */
        public Builder uri(String uri) {
            return set("redis.uri", uri);
        }

        /** The password, in place of one in the URI. */
        public Builder password(String password) {
            return set("redis.password", password);
        }

        /** The login of the Sentinels, if they have one. The user may be empty. */
        public Builder sentinelLogin(String user, String password) {
            return set("redis.sentinel_user", user).set("redis.sentinel_password", password);
        }

        /** What starts each channel's name. Only factories with the same prefix meet. */
        public Builder prefix(String prefix) {
            return set("redis.prefix", prefix);
        }

        /** Whether publishers also send a plain copy of each message, for programs that are not Polywire. */
        public Builder mirrorTopics(boolean mirror) {
            return set("redis.mirror_topics", mirror);
        }

        /** A PEM file of the certificate authorities to trust, in place of the JVM's. */
        public Builder tlsCa(Path file) {
            return set("redis.tls_ca", file);
        }

        /** PEM files of the certificate to present, and of its unencrypted key. */
        public Builder tlsIdentity(Path certificate, Path key) {
            return set("redis.tls_cert", certificate).set("redis.tls_key", key);
        }

        /** Returns the settings. */
        public RedisSettings build() {
            return new RedisSettings(this);
        }
    }
}
