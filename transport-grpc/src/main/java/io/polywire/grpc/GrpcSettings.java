package io.polywire.grpc;

import io.polywire.grpc.internal.net.Keys;
import io.polywire.spi.TypedSettings;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Set;

/**
 * The {@code grpc.*} settings, typed. Immutable. Give them to a factory's builder; one interface's options take only
 * {@link Builder#connect}. An address is {@code host:port} or {@code unix:///path}.
 */
public final class GrpcSettings extends TypedSettings {
    private GrpcSettings(Builder builder) {
        super(builder);
    }

    /** Starts with nothing set. */
    public static Builder builder() {
        return new Builder();
    }

    /** Collects the settings. Not thread-safe. */
    public static final class Builder extends TypedSettings.Builder<Builder> {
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

        /** This side's certificate chain and its unencrypted key, in PEM. */
        public Builder tlsIdentity(Path certificate, Path key) {
            return set(Keys.TLS_CERT, certificate).set(Keys.TLS_KEY, key);
        }

        /** The certificates that vouch for peers, in PEM, in place of the JVM's. */
        public Builder tlsCa(Path certificates) {
            return set(Keys.TLS_CA, certificates);
        }

        /** Whether callers have to show a certificate. Without this they do if {@link #tlsCa} is given. */
        public Builder tlsClientAuth(boolean required) {
            return set(Keys.TLS_CLIENT_AUTH, required);
        }

        /** The name to expect in a server's certificate, in place of the host of its address. */
        public Builder tlsServerName(String name) {
            return set(Keys.TLS_SERVER_NAME, name);
        }

        /** Returns the settings. */
        public GrpcSettings build() {
            return new GrpcSettings(this);
        }
    }
}
