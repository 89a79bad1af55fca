package io.polywire.grpc.internal.net;

import io.polywire.spi.Setting;
import io.polywire.spi.SettingValues;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Set;

/** The {@code grpc.*} settings. */
public final class Keys {
    public static final Setting<List<Address>> LISTEN = Setting.of(
                    "grpc.listen", "addresses to listen at", SettingValues.listOf(Address::parse))
            .withDefault(List.of());
    public static final Setting<List<Address>> CONNECT = Setting.of(
                    "grpc.connect", "addresses to connect to", SettingValues.listOf(Address::parse))
            .withDefault(List.of())
            .withScope(Setting.Scope.BOTH);
    public static final Setting<Set<PosixFilePermission>> SOCKET_PERMISSIONS = Setting.of(
                    "grpc.socket_permissions", "who may connect to a Unix socket", SettingValues::socketMode)
            .withDefault(PosixFilePermissions.fromString("rw-------"));
    public static final Setting<Boolean> TLS = Setting.of("grpc.tls", "whether TCP uses TLS", SettingValues::flag);
    public static final Setting<Path> TLS_CERT =
            Setting.of("grpc.tls_cert", "this side's certificate chain, in PEM", SettingValues::path);
    public static final Setting<Path> TLS_KEY =
            Setting.of("grpc.tls_key", "this side's private key, in PEM", SettingValues::path);
    public static final Setting<Path> TLS_CA =
            Setting.of("grpc.tls_ca", "the certificates that vouch for peers, in PEM", SettingValues::path);
    public static final Setting<Boolean> TLS_CLIENT_AUTH =
            Setting.of("grpc.tls_client_auth", "whether callers have to show a certificate", SettingValues::flag);
    public static final Setting<String> TLS_SERVER_NAME =
            Setting.of("grpc.tls_server_name", "the name in a server's certificate, if not its host", Keys::hostName);

    private Keys() {}

    public static List<Setting<?>> all() {
        return List.of(
                LISTEN, CONNECT, SOCKET_PERMISSIONS, TLS, TLS_CERT, TLS_KEY, TLS_CA, TLS_CLIENT_AUTH, TLS_SERVER_NAME);
    }

    private static String hostName(String text) {
        if (!text.matches("\\w[\\w.-]*")) {
            throw new IllegalArgumentException("expected a host name, such as camera.example.org");
        }
        return text;
    }
}
