package io.polywire.grpc;

import io.polywire.TransportSettings;
import io.polywire.grpc.internal.net.Keys;
import io.polywire.spi.Setting;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;

/**
 * The {@code grpc.*} settings, typed. Immutable. Give them to a factory's builder; one interface's options take only
 * {@link Builder#connect}. An address is {@code host:port} or {@code unix:///path}.
 */
public final class GrpcSettings implements TransportSettings {
    private final Map<String, String> values;

    private GrpcSettings(Map<String, String> values) {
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

    /** Collects the settings, which are checked where they are used. Not thread-safe. */
    public static final class Builder {
        private final Map<String, String> values = new HashMap<>();

        private Builder() {}

        /** Where the factory's servers, publishers and subscribers can be reached, beside the run directory. */
        public Builder listen(String... addresses) {
            return set(Keys.LISTEN, String.join(",", addresses));
        }

        /** Where to look for peers, in place of the run directory: other factories, or stock gRPC servers. */
        public Builder connect(String... addresses) {
            return set(Keys.CONNECT, String.join(",", addresses));
        }

        /** Who may connect to the factory's Unix sockets. */
        public Builder socketPermissions(Set<PosixFilePermission> permissions) {
            return set(Keys.SOCKET_PERMISSIONS, PosixFilePermissions.toString(permissions));
        }

        /** Turns TLS on TCP on or off. Without this it is on if any other TLS setting is given. */
        public Builder tls(boolean on) {
            return set(Keys.TLS, on);
        }

        /** This side's certificate chain and its unencrypted PKCS #8 key, in PEM. */
        public Builder tlsIdentity(Path certificate, Path key) {
            return set(Keys.TLS_CERTIFICATE, certificate).set(Keys.TLS_KEY, key);
        }

        /** The certificates that vouch for peers, in PEM, in place of the JVM's. */
        public Builder tlsTrust(Path certificates) {
            return set(Keys.TLS_TRUST, certificates);
        }

        /** Whether callers have to show a certificate. Without this they do if {@link #tlsTrust} is given. */
        public Builder tlsClientAuth(boolean required) {
            return set(Keys.TLS_CLIENT_AUTH, required);
        }

        /** The name to expect in a server's certificate, in place of the host of its address. */
        public Builder tlsServerName(String name) {
            return set(Keys.TLS_SERVER_NAME, name);
        }

        /** Returns the settings. */
        public GrpcSettings build() {
            return new GrpcSettings(values);
        }

        private Builder set(Setting<?> setting, Object value) {
            values.put(setting.key(), value.toString());
            return this;
        }
    }
}
