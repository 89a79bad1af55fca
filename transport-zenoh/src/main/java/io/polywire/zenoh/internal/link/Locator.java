package io.polywire.zenoh.internal.link;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.SocketAddress;
import java.net.UnixDomainSocketAddress;
import java.net.UnknownHostException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * An endpoint in Zenoh's spelling, such as {@code tcp/127.0.0.1:7447} or {@code tls/hub:7447#key=value;key=value}.
 *
 * @param host the host, without brackets; for a Unix socket, its path
 * @param options what follows the {@code #}
 */
public record Locator(Protocol protocol, String host, int port, Map<String, String> options) {
    private static final Pattern HOST_AND_PORT = Pattern.compile("(?:\\[([\\w:.%]+)]|([\\w.-]+)):(\\d{1,5})");
    private static final int MAX_PORT = 65_535;

    /** The kinds of link. */
    public enum Protocol {
        TCP("tcp/"),
        TLS("tls/"),
        UNIX("unixsock-stream/");

        private final String prefix;

        Protocol(String prefix) {
            this.prefix = prefix;
        }
    }

    /**
     * Parses an endpoint.
     *
     * @throws IllegalArgumentException saying what was expected
     */
    public static Locator parse(String text) {
        Protocol protocol = Arrays.stream(Protocol.values())
                .filter(candidate -> text.startsWith(candidate.prefix))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("expected an endpoint such as tcp/127.0.0.1:7447,"
                        + " tls/host:7447 or unixsock-stream//run/zenoh.sock"));
        String[] parts = text.substring(protocol.prefix.length()).split("#", 2);
        if (parts[0].contains("?")) {
            throw new IllegalArgumentException("expected an endpoint without '?': metadata is not supported");
        }
        Map<String, String> options = parts.length > 1 ? options(protocol, parts[1]) : Map.of();
        if (protocol == Protocol.UNIX) {
            if (parts[0].isEmpty()) {
                throw new IllegalArgumentException("expected a path after " + protocol.prefix);
            }
            return new Locator(protocol, parts[0], 0, options);
        }
        Matcher address = HOST_AND_PORT.matcher(parts[0]);
        if (!address.matches() || Integer.parseInt(address.group(3)) > MAX_PORT) {
            throw new IllegalArgumentException("expected a host and a port up to 65535 after " + protocol.prefix
                    + ", such as 127.0.0.1:7447 or [::1]:7447");
        }
        String host = address.group(1) != null ? address.group(1) : address.group(2);
        return new Locator(protocol, host, Integer.parseInt(address.group(3)), options);
    }

    private static Map<String, String> options(Protocol protocol, String text) {
        List<String> known = protocol == Protocol.TLS ? TlsSetup.OPTIONS : List.of();
        var options = new HashMap<String, String>();
        for (String option : text.split(";", 0)) {
            String[] pair = option.split("=", 2);
            if (pair.length < 2 || !known.contains(pair[0])) {
                throw new IllegalArgumentException(
                        known.isEmpty()
                                ? "expected no '#' in a " + protocol.prefix + " endpoint: only tls/ has options"
                                : "expected key=value after '#', with keys among " + String.join(", ", known));
            }
            if (TlsSetup.FLAGS.contains(pair[0]) && !List.of("true", "false").contains(pair[1])) {
                throw new IllegalArgumentException("expected true or false for " + pair[0]);
            }
            options.put(pair[0], pair[1]);
        }
        return Map.copyOf(options);
    }

    /** A TCP endpoint on the IPv4 loopback address. */
    public static Locator loopback(int port) {
        return new Locator(Protocol.TCP, "127.0.0.1", port, Map.of());
    }

    /** The same kind of endpoint at another address. */
    public Locator at(String newHost, int newPort) {
        return new Locator(protocol, newHost, newPort, options);
    }

    /** Every address that the host has. */
    List<SocketAddress> resolve() throws UnknownHostException {
        if (protocol == Protocol.UNIX) {
            return List.of(UnixDomainSocketAddress.of(host));
        }
        return Arrays.stream(InetAddress.getAllByName(host))
                .<SocketAddress>map(address -> new InetSocketAddress(address, port))
                .toList();
    }

    /** The endpoint without its options, which are nobody else's business. */
    @Override
    public String toString() {
        if (protocol == Protocol.UNIX) {
            return protocol.prefix + host;
        }
        return protocol.prefix + (host.contains(":") ? "[" + host + "]" : host) + ":" + port;
    }
}
