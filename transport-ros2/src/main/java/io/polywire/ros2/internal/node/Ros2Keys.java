package io.polywire.ros2.internal.node;

import io.polywire.ros2.internal.rtps.udp.Ports;
import io.polywire.ros2.internal.stock.GidSize;
import io.polywire.spi.Setting;
import io.polywire.spi.SettingValues;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The transport's settings. */
public final class Ros2Keys {
    /** How far discovery reaches. */
    public enum Range {
        OFF,
        LOCALHOST,
        SUBNET
    }

    public static final Setting<Integer> DOMAIN_ID =
            Setting.of("ros2.domain_id", "the ROS domain", SettingValues.integer(0, Ports.MAX_DOMAIN));

    public static final Setting<Range> DISCOVERY_RANGE =
            Setting.of("ros2.discovery_range", "how far nodes are looked for", SettingValues.oneOf(Range.class));

    public static final Setting<List<InetSocketAddress>> STATIC_PEERS =
            Setting.of("ros2.static_peers", "hosts on which nodes are looked for in any case", Ros2Keys::peers);

    public static final Setting<String> INTERFACE =
            Setting.of("ros2.interface", "the name or IPv4 address of the one network interface to use", String::strip);

    public static final Setting<String> NODE_NAME =
            Setting.of("ros2.node_name", "the node's name, in place of the module's", Ros2Keys::nodeName);

    public static final Setting<GidSize> GRAPH_FORMAT = Setting.of(
                    "ros2.graph_format", "the release whose node graph is written", SettingValues.oneOf(GidSize.class))
            .withDefault(GidSize.AUTO);

    public static final Setting<Integer> CALLS_IN_FLIGHT = Setting.of(
                    "ros2.calls_in_flight",
                    "how many calls of one client a stock server may have unanswered",
                    SettingValues.integer(1, 4096))
            .withDefault(10)
            .withScope(Setting.Scope.BOTH);

    private static final Pattern PEER = Pattern.compile("([A-Za-z0-9._-]+)(?::(\\d{1,5}))?");
    private static final Pattern NODE = Pattern.compile("/?[A-Za-z_]\\w*+(?:/[A-Za-z_]\\w*+)*+");
    private static final int MAX_NODE_NAME = 240;
    private static final int MAX_PORT = 65_535;

    private Ros2Keys() {}

    public static List<Setting<?>> all() {
        return List.of(DOMAIN_ID, DISCOVERY_RANGE, STATIC_PEERS, INTERFACE, NODE_NAME, GRAPH_FORMAT, CALLS_IN_FLIGHT);
    }

    /** ROS separates them with semicolons, the other settings with commas. Port 0 stands for the domain's ports. */
    private static List<InetSocketAddress> peers(String text) {
        return SettingValues.listOf(Ros2Keys::peer).apply(text.replace(';', ','));
    }

    private static InetSocketAddress peer(String text) {
        Matcher parts = PEER.matcher(text);
        int port = !parts.matches() ? -1 : parts.group(2) == null ? 0 : Integer.parseInt(parts.group(2));
        if (port < 0 || port > MAX_PORT) {
            throw new IllegalArgumentException("expected host names or IPv4 addresses, each with or without a :port");
        }
        return InetSocketAddress.createUnresolved(parts.group(1), port);
    }

    private static String nodeName(String text) {
        if (text.length() > MAX_NODE_NAME || !NODE.matcher(text).matches()) {
            throw new IllegalArgumentException("expected a ROS node name such as planner or /robot1/planner");
        }
        return text;
    }
}
