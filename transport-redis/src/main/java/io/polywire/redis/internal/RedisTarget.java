package io.polywire.redis.internal;

import io.polywire.broker.access.BrokerUri;
import io.polywire.broker.access.BrokerUri.Address;
import io.polywire.spi.support.Escaping;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** What {@code redis.uri} says. Its text names the place and leaves out the login. Immutable. */
public final class RedisTarget {
    private static final int REDIS_PORT = 6379;
    private static final int SENTINEL_PORT = 26_379;
    private static final Pattern SCHEME = Pattern.compile(
            "redis(?<tls>s)?(?:[-+](?<kind>sentinel|cluster))?|(?<socket>unix|redis[-+](?:socket|unix))");
    private static final Set<String> PARAMETERS = Set.of("db", "database", "sentinelmasterid");

    final Login login;
    final boolean secure;
    /** The servers, or the Sentinels. With a Unix socket, one entry whose port is 0 and whose host is the path. */
    final List<Address> addresses;
    /** The name by which the Sentinels know the primary; empty without Sentinels. */
    final String masterName;

    private RedisTarget(Login login, boolean secure, List<Address> addresses, String masterName) {
        this.login = login;
        this.secure = secure;
        this.addresses = addresses;
        this.masterName = masterName;
    }

    /** Reads a URI. An error never quotes it. */
    static RedisTarget parse(String text) {
        BrokerUri uri = BrokerUri.parse(text).orElse(null);
        Matcher scheme = SCHEME.matcher(uri == null ? "" : uri.scheme());
        if (uri == null || !scheme.matches()) {
            throw new IllegalArgumentException("expected a URI such as redis://user:password@host:6379, rediss://host,"
                    + " redis-socket:///run/redis.sock or redis-sentinel://host1,host2#name");
        }
        if (!PARAMETERS.containsAll(uri.query().keySet())) {
            throw new IllegalArgumentException(
                    "expected no parameter after the ? but sentinelMasterId; time limits and TLS have settings of their own");
        }
        // As in redis-cli, credentials without a colon are a password.
        Login login = uri.password().isEmpty() ? new Login("", uri.user()) : new Login(uri.user(), uri.password());
        if (scheme.group("socket") != null) {
            if (!uri.hosts().isEmpty() || uri.path().length() < 2) {
                throw new IllegalArgumentException(
                        "expected three slashes and the socket's path, as in redis-socket:///run/redis.sock");
            }
            return new RedisTarget(login, false, List.of(new Address(uri.path(), 0)), "");
        }
        boolean sentinel = "sentinel".equals(scheme.group("kind"));
        String masterName = uri.query().getOrDefault("sentinelmasterid", uri.fragment());
        if (sentinel == masterName.isEmpty()) {
            throw new IllegalArgumentException(
                    "expected a #name with the scheme redis-sentinel, and only with it, as in redis-sentinel://host1,host2#mymaster");
        }
        if (!uri.path().matches("(/\\d*)?")) {
            throw new IllegalArgumentException(
                    "expected nothing but a database number after the host; set redis.prefix to keep deployments apart");
        }
        return new RedisTarget(
                login, scheme.group("tls") != null, uri.addresses(sentinel ? SENTINEL_PORT : REDIS_PORT), masterName);
    }

    static boolean isSocket(Address address) {
        return address.port() == 0;
    }

    @Override
    public String toString() {
        String places = addresses.stream()
                .map(address -> isSocket(address) ? address.host() : address.toString())
                .collect(Collectors.joining(","));
        return Escaping.printable(
                masterName.isEmpty()
                        ? "Redis at " + places
                        : "Redis '" + masterName + "' of the Sentinels at " + places);
    }
}
