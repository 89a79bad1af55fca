package io.polywire.broker.access;

import io.polywire.spi.support.Escaping;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The parts of a broker's URI. Unlike {@link java.net.URI} it takes several hosts and a password with reserved
 * characters, and neither its errors nor its text ever quote the credentials.
 *
 * @param scheme in lower case
 * @param user percent-decoded; empty if there is none
 * @param password percent-decoded; empty if there is none
 * @param hosts as written, separated by commas; may be empty
 * @param path percent-decoded; empty or starting with a slash
 * @param query the parameters, percent-decoded, with lower-case names
 * @param fragment percent-decoded; empty if there is none
 */
public record BrokerUri(
        String scheme,
        String user,
        String password,
        String hosts,
        String path,
        Map<String, String> query,
        String fragment) {
    private static final Pattern URI = Pattern.compile(
            "(?<scheme>[A-Za-z][A-Za-z0-9+-]*)://(?:(?<credentials>(?!/).*)@)?(?<hosts>[^/?#]*)(?<path>[^?#]*)(?:\\?(?<query>[^#]*))?(?:#(?<fragment>.*))?");
    private static final Pattern HOST =
            Pattern.compile("(?:\\[(?<v6>[0-9A-Fa-f:.]+(?:%\\w+)?)]|(?<name>[\\w.-]+))(?::(?<port>\\d{1,5}))?");
    private static final int MAX_PORT = 65_535;

    /**
     * A host and a port.
     *
     * @param host a name or an address, without brackets
     * @param port from 1 to 65535
     */
    public record Address(String host, int port) {
        @Override
        public String toString() {
            return (host.contains(":") ? "[" + host + "]" : host) + ":" + port;
        }
    }

    /** Reads a URI; empty if the text is none. Credentials without a colon are a user name. */
    public static Optional<BrokerUri> parse(String text) {
        Matcher parts = URI.matcher(text);
        if (!parts.matches()) {
            return Optional.empty();
        }
        String[] credentials = part(parts, "credentials").split(":", 2);
        Map<String, String> query = new LinkedHashMap<>();
        for (String parameter : part(parts, "query").split("&", -1)) {
            String[] pair = parameter.split("=", 2);
            if (!parameter.isEmpty()) {
                query.put(pair[0].toLowerCase(Locale.ROOT), pair.length == 2 ? Escaping.unescape(pair[1]) : "");
            }
        }
        return Optional.of(new BrokerUri(
                part(parts, "scheme").toLowerCase(Locale.ROOT),
                Escaping.unescape(credentials[0]),
                credentials.length == 2 ? Escaping.unescape(credentials[1]) : "",
                part(parts, "hosts"),
                Escaping.unescape(part(parts, "path")),
                Map.copyOf(query),
                Escaping.unescape(part(parts, "fragment"))));
    }

    private static String part(Matcher parts, String name) {
        return Objects.requireNonNullElse(parts.group(name), "");
    }

    /**
     * Returns the hosts, of which there is at least one.
     *
     * @throws IllegalArgumentException if one is not a host with an optional port
     */
    public List<Address> addresses(int defaultPort) {
        List<Address> addresses = new ArrayList<>();
        for (String host : hosts.split(",", -1)) {
            Matcher parts = HOST.matcher(host.strip());
            int port = !parts.matches()
                    ? 0
                    : parts.group("port") == null ? defaultPort : Integer.parseInt(parts.group("port"));
            if (port < 1 || port > MAX_PORT) {
                throw new IllegalArgumentException(
                        "expected a host after the scheme and the credentials, with an optional port from 1 to "
                                + MAX_PORT);
            }
            addresses.add(new Address(part(parts, "v6") + part(parts, "name"), port));
        }
        return List.copyOf(addresses);
    }

    @Override
    public String toString() {
        return scheme + " URI";
    }
}
