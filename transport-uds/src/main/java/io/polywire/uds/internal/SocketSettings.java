package io.polywire.uds.internal;

import io.polywire.spi.Setting;
import io.polywire.spi.SettingValues;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The {@code uds.*} settings. */
public final class SocketSettings {
    public static final Setting<Path> SOCKET_DIR =
            Setting.of("uds.socket_dir", "the folder of the sockets, in place of run_dir", SettingValues::path);
    public static final Setting<Path> SOCKET_PATH = Setting.of(
                    "uds.socket_path", "one interface's own socket", SettingValues::path)
            .withScope(Setting.Scope.INTERFACE);
    public static final Setting<Set<PosixFilePermission>> SOCKET_PERMISSIONS = Setting.of(
                    "uds.socket_permissions", "who may connect", SocketSettings::permissions)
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

    private static final Pattern OCTAL = Pattern.compile("(?:0[oO]?)?([0-7]{3})");
    private static final Pattern LETTERS = Pattern.compile("([r-][w-][x-]){3}");
    private static final String ALL = "rwxrwxrwx";

    private SocketSettings() {}

    public static List<Setting<?>> all() {
        return List.of(SOCKET_DIR, SOCKET_PATH, SOCKET_PERMISSIONS, BUFFER_SIZE, MAX_CONNECTIONS);
    }

    private static Set<PosixFilePermission> permissions(String text) {
        Matcher octal = OCTAL.matcher(text);
        String letters = octal.matches() ? letters(Integer.parseInt(octal.group(1), 8)) : text;
        if (!LETTERS.matcher(letters).matches() || !letters.startsWith("rw")) {
            throw new IllegalArgumentException(
                    "expected a mode that lets the owner read and write, such as 0660 or rw-rw----");
        }
        return PosixFilePermissions.fromString(letters);
    }

    private static String letters(int mode) {
        StringBuilder letters = new StringBuilder();
        for (int i = 0; i < ALL.length(); i++) {
            letters.append((mode >> (ALL.length() - 1 - i) & 1) == 1 ? ALL.charAt(i) : '-');
        }
        return letters.toString();
    }

    /** Returns the mode of a new folder for such sockets: whoever may connect may also enter it and add sockets. */
    static Set<PosixFilePermission> folderMode(Set<PosixFilePermission> socketMode) {
        return PosixFilePermissions.fromString(
                PosixFilePermissions.toString(socketMode).replaceAll("[r-]w[x-]", "rwx"));
    }
}
