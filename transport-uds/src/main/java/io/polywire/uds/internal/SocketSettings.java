package io.polywire.uds.internal;

import io.polywire.spi.Setting;
import io.polywire.spi.SettingValues;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Set;

/** The {@code uds.*} settings. */
public final class SocketSettings {
    public static final Setting<Path> SOCKET_DIR =
            Setting.of("uds.socket_dir", "the folder of the sockets, in place of run_dir", SettingValues::path);
    public static final Setting<Path> SOCKET_PATH = Setting.of(
                    "uds.socket_path", "one interface's own socket", SettingValues::path)
            .withScope(Setting.Scope.INTERFACE);
    public static final Setting<Set<PosixFilePermission>> SOCKET_PERMISSIONS = Setting.of(
                    "uds.socket_permissions", "who may connect", SettingValues::socketMode)
            .withDefault(PosixFilePermissions.fromString("rw-------"))
            .withScope(Setting.Scope.BOTH);
    public static final Setting<Integer> BUFFER_SIZE = Setting.of(
                    "uds.buffer_size",
                    "how much a connection reads or gathers at a time",
                    SettingValues.size(64, 64 << 20))
            .withDefault(64 << 10);
    public static final Setting<Integer> MAX_CONNECTIONS = Setting.of(
                    "uds.max_connections",
                    "how many connections a factory accepts at once",
                    SettingValues.integer(1, 65_536))
            .withDefault(1024);

    private SocketSettings() {}

    public static List<Setting<?>> all() {
        return List.of(SOCKET_DIR, SOCKET_PATH, SOCKET_PERMISSIONS, BUFFER_SIZE, MAX_CONNECTIONS);
    }
}
