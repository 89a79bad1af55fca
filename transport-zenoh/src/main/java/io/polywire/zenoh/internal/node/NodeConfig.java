package io.polywire.zenoh.internal.node;

import io.polywire.spi.support.Spinner;
import io.polywire.zenoh.internal.link.Limits;
import io.polywire.zenoh.internal.link.Locator;
import io.polywire.zenoh.internal.wire.Role;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * How a session finds others, and its limits.
 *
 * @param role {@link Role#CLIENT} links to the first of {@code connect} that answers; {@link Role#PEER} to all
 * @param folder gives the folder in which the peers of this machine leave their ports, creating it if need be
 * @param lease how long this session may be silent before others count it as lost
 * @param spinners makes the links' spinners
 */
public record NodeConfig(
        Role role,
        List<Locator> connect,
        List<Locator> listen,
        Optional<Multicast> scouting,
        Optional<Supplier<Path>> folder,
        Duration lease,
        Duration connectTimeout,
        Limits limits,
        Supplier<Spinner> spinners) {

    /**
     * Where to scout.
     *
     * @param interfaceName empty for every interface that can multicast
     */
    public record Multicast(InetSocketAddress group, Optional<String> interfaceName) {}
}
