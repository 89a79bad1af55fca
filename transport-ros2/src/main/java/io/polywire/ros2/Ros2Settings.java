package io.polywire.ros2;

import io.polywire.TransportSettings;
import io.polywire.ros2.internal.node.Ros2Keys;
import io.polywire.spi.Setting;
import java.util.HashMap;
import java.util.Map;

/**
 * The ROS 2 transport's settings, for a factory's builder. Immutable. What is not set here comes from the other sources
 * of settings, and then from the environment variables of ROS. The factory checks the values.
 */
public final class Ros2Settings implements TransportSettings {
    /** How far nodes are looked for. */
    public enum DiscoveryRange {
        /** Nowhere: only the factory's own interfaces meet. */
        OFF,
        /** On this host, through the loopback interface, and on the static peers. */
        LOCALHOST,
        /** Also wherever multicast reaches. This is the default, as in ROS. */
        SUBNET
    }

    /** The release whose form of the node graph is written. */
    public enum GraphFormat {
        /** For each peer what its announcements suggest. This is the default. */
        AUTO,
        /** Humble and earlier. */
        HUMBLE,
        /** Iron and later. */
        IRON
    }

    private final Map<String, String> values;

    private Ros2Settings(Map<String, String> values) {
        this.values = values;
    }

    /** Returns settings with nothing set. */
    public static Ros2Settings defaults() {
        return new Ros2Settings(Map.of());
    }

    /** Returns a copy for this ROS domain, from 0 to 232. */
    public Ros2Settings withDomainId(int domainId) {
        return with(Ros2Keys.DOMAIN_ID, domainId);
    }

    /** Returns a copy with this range. */
    public Ros2Settings withDiscoveryRange(DiscoveryRange range) {
        return with(Ros2Keys.DISCOVERY_RANGE, range);
    }

    /** Returns a copy that also looks on these hosts: names or IPv4 addresses, each with or without a {@code :port}. */
    public Ros2Settings withStaticPeers(String... hosts) {
        return with(Ros2Keys.STATIC_PEERS, String.join(",", hosts));
    }

    /** Returns a copy that uses only the network interface with this name or IPv4 address. */
    public Ros2Settings withInterface(String nameOrAddress) {
        return with(Ros2Keys.INTERFACE, nameOrAddress);
    }

    /** Returns a copy whose node has this name, such as {@code /robot1/planner}, in place of the module's. */
    public Ros2Settings withNodeName(String name) {
        return with(Ros2Keys.NODE_NAME, name);
    }

    /** Returns a copy that writes the node graph in this form. */
    public Ros2Settings withGraphFormat(GraphFormat format) {
        return with(Ros2Keys.GRAPH_FORMAT, format);
    }

    /** Returns a copy whose clients leave at most this many calls unanswered at a stock server; 10 by default. */
    public Ros2Settings withCallsInFlight(int calls) {
        return with(Ros2Keys.CALLS_IN_FLIGHT, calls);
    }

    @Override
    public Map<String, String> asMap() {
        return values;
    }

    private Ros2Settings with(Setting<?> setting, Object value) {
        Map<String, String> more = new HashMap<>(values);
        more.put(setting.key(), value.toString());
        return new Ros2Settings(Map.copyOf(more));
    }
}
