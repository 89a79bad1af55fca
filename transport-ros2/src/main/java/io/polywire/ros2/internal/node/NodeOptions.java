package io.polywire.ros2.internal.node;

import io.polywire.ErrorCode;
import io.polywire.InterfaceException;
import io.polywire.ros2.internal.rtps.udp.Reach;
import io.polywire.spi.SettingValues;
import io.polywire.spi.Settings;
import io.polywire.spi.support.Escaping;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Where a node looks for its peers: Polywire's settings where they are given, else the environment variables of ROS.
 *
 * @param staticPeers unresolved; port 0 stands for the domain's ports
 */
public record NodeOptions(
        int domainId, Ros2Keys.Range range, List<InetSocketAddress> staticPeers, String networkInterface) {
    private static final Logger LOG = LoggerFactory.getLogger(NodeOptions.class);

    /** Whether a user has asked for ROS 2, with a setting or a sourced ROS environment. */
    public static boolean isAskedFor(Settings settings, Map<String, String> environment) {
        return Stream.of(Ros2Keys.DOMAIN_ID, Ros2Keys.DISCOVERY_RANGE, Ros2Keys.STATIC_PEERS)
                        .anyMatch(key -> settings.source(key).isPresent())
                || variable(environment, "ROS_DOMAIN_ID").isPresent()
                || variable(environment, "ROS_VERSION").equals(Optional.of("2"));
    }

    /** Throws {@link InterfaceException} naming a variable whose value is not valid. */
    public static NodeOptions of(Settings settings, Map<String, String> environment) {
        return new NodeOptions(
                settings.find(Ros2Keys.DOMAIN_ID)
                        .or(() -> parse(environment, "ROS_DOMAIN_ID", Ros2Keys.DOMAIN_ID::parse))
                        .orElse(0),
                settings.find(Ros2Keys.DISCOVERY_RANGE).orElseGet(() -> range(environment)),
                settings.find(Ros2Keys.STATIC_PEERS)
                        .or(() -> isLocalhostOnly(environment)
                                ? Optional.empty()
                                : parse(environment, "ROS_STATIC_PEERS", Ros2Keys.STATIC_PEERS::parse))
                        .orElse(List.of()),
                settings.find(Ros2Keys.INTERFACE).orElse(""));
    }

    /** Looks up the static peers. One that has no address is left out, so that it cannot keep the others away. */
    Reach resolve() {
        List<InetSocketAddress> resolved = new ArrayList<>();
        for (InetSocketAddress peer : range == Ros2Keys.Range.OFF ? List.<InetSocketAddress>of() : staticPeers) {
            try {
                InetAddress address = Stream.of(InetAddress.getAllByName(peer.getHostString()))
                        .filter(Inet4Address.class::isInstance)
                        .findFirst()
                        .orElseThrow(() -> new UnknownHostException("it has no IPv4 address"));
                resolved.add(new InetSocketAddress(address, peer.getPort()));
            } catch (UnknownHostException e) {
                LOG.warn("The static ROS 2 peer {} is left out: {}", peer.getHostString(), e.getMessage());
            }
        }
        return new Reach(range != Ros2Keys.Range.OFF, range == Ros2Keys.Range.SUBNET, resolved, networkInterface);
    }

    /** As in ROS, the older variable wins over the newer ones where it is switched on. */
    private static Ros2Keys.Range range(Map<String, String> environment) {
        if (isLocalhostOnly(environment)) {
            return Ros2Keys.Range.LOCALHOST;
        }
        return parse(
                        environment,
                        "ROS_AUTOMATIC_DISCOVERY_RANGE",
                        text -> text.equalsIgnoreCase("SYSTEM_DEFAULT")
                                ? Ros2Keys.Range.SUBNET
                                : Ros2Keys.DISCOVERY_RANGE.parse(text))
                .orElse(Ros2Keys.Range.SUBNET);
    }

    private static boolean isLocalhostOnly(Map<String, String> environment) {
        return parse(environment, "ROS_LOCALHOST_ONLY", SettingValues::flag).orElse(false);
    }

    private static <T> Optional<T> parse(Map<String, String> environment, String name, Function<String, T> parser) {
        Optional<String> text = variable(environment, name);
        try {
            return text.map(parser);
        } catch (IllegalArgumentException e) {
            throw new InterfaceException(
                    ErrorCode.INVALID_ARGUMENT,
                    "the environment variable " + name + " is '" + Escaping.printable(text.orElseThrow()) + "': "
                            + e.getMessage());
        }
    }

    private static Optional<String> variable(Map<String, String> environment, String name) {
        return Optional.ofNullable(environment.get(name)).map(String::strip).filter(text -> !text.isEmpty());
    }
}
