package io.polywire.uds;

import io.polywire.spi.TypedSettings;
import io.polywire.uds.internal.SocketSettings;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Set;

/**
 * The {@code uds.*} settings, typed. Immutable. Give them to a factory's builder, or to one interface's options.
 */
public final class UdsSettings extends TypedSettings {
    private UdsSettings(Builder builder) {
        super(builder);
    }

    /** Starts with nothing set. */
    public static Builder builder() {
        return new Builder();
    }

    /** Collects the settings. Not thread-safe. */
    public static final class Builder extends TypedSettings.Builder<Builder> {
        private Builder() {}

        /** For a factory: the folder of its sockets, in place of {@code run_dir}. */
        public Builder socketDir(Path folder) {
            return set(SocketSettings.SOCKET_DIR, folder);
        }

        /** For one interface: the one socket at which it listens, or to which it connects. */
        public Builder socketPath(Path socket) {
            return set(SocketSettings.SOCKET_PATH, socket);
        }

        /** For a factory, or for an interface with its own socket path: who may connect. */
        public Builder socketPermissions(Set<PosixFilePermission> permissions) {
            return set(SocketSettings.SOCKET_PERMISSIONS, PosixFilePermissions.toString(permissions));
        }

        /** For a factory: how many bytes a connection reads, or gathers for writing, at a time. */
        public Builder bufferSize(int bytes) {
            return set(SocketSettings.BUFFER_SIZE, bytes);
        }

        /** For a factory: how many connections it accepts at once. */
        public Builder maxConnections(int connections) {
            return set(SocketSettings.MAX_CONNECTIONS, connections);
        }

        /** Returns the settings. */
        public UdsSettings build() {
            return new UdsSettings(this);
        }
    }
}
