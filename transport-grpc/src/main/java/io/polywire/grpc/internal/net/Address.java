package io.polywire.grpc.internal.net;

import io.polywire.spi.SettingValues;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Where a gRPC server listens. */
public sealed interface Address {
    /** Reads {@code host:port}, {@code [::1]:port}, {@code unix:///path} or {@code unix:path}, as gRPC writes them. */
    static Address parse(String text) {
        return text.startsWith("unix:") ? Unix.parse(text) : Tcp.parse(text);
    }

    /** A Unix socket. */
    record Unix(Path path) implements Address {
        private static Unix parse(String text) {
            boolean hasAuthority = text.startsWith("unix://");
            String path = text.substring(hasAuthority ? "unix://".length() : "unix:".length());
            if (path.isEmpty() || (hasAuthority && !path.startsWith("/"))) {
                throw new IllegalArgumentException("expected unix:///absolute/path or unix:relative/path");
            }
            return new Unix(SettingValues.path(path));
        }

        @Override
        public String toString() {
            return "unix://" + path;
        }
    }

    /** A TCP port. An IPv6 host has no brackets. */
    record Tcp(String host, int port) implements Address {
        private static final int LAST_PORT = 65_535;
        private static final Pattern FORM =
                Pattern.compile("(?:tcp://)?(?:\\[([\\p{XDigit}:.]+)]|(\\w[\\w.-]*)):(\\d{1,5})");

        private static Tcp parse(String text) {
            Matcher parts = FORM.matcher(text);
            int port = parts.matches() ? Integer.parseInt(parts.group(3)) : 0;
            if (port < 1 || port > LAST_PORT) {
                throw new IllegalArgumentException("expected host:port with a port from 1 to " + LAST_PORT
                        + ", such as 127.0.0.1:50051 or [::1]:50051, or unix:///path");
            }
            return new Tcp(parts.group(1) != null ? parts.group(1) : parts.group(2), port);
        }

        @Override
        public String toString() {
            return (host.contains(":") ? "[" + host + "]" : host) + ":" + port;
        }
    }
}
