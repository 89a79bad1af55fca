package io.polywire.ros2;

import io.polywire.ros2.internal.node.Ros2Keys;
import io.polywire.spi.TypedSettings;

/**
 * The {@code ros2.*} settings, typed. Immutable. Give them to a factory's builder. What no source of settings has
 * comes from the environment variables of ROS.
 */
public final class Ros2Settings extends TypedSettings {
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

    private Ros2Settings(Builder builder) {
        super(builder);
    }

    /** Starts with nothing set. */
    public static Builder builder() {
        return new Builder();
    }

    /** Collects the settings. Not thread-safe. */
    public static final class Builder extends TypedSettings.Builder<Builder> {
        private Builder() {}

        /** The ROS domain, from 0 to 232. */
        public Builder domainId(int domainId) {
            return set(Ros2Keys.DOMAIN_ID, domainId);
        }

        /** How far nodes are looked for. */
        public Builder discoveryRange(DiscoveryRange range) {
            return set(Ros2Keys.DISCOVERY_RANGE, range);
        }

        /** More hosts to look on: names or IPv4 addresses, each with or without a {@code :port}. */
        public Builder staticPeers(String... hosts) {
            return set(Ros2Keys.STATIC_PEERS, String.join(",", hosts));
        }

        /** The one network interface through which other hosts are reached: {@code ros2.interface}. */
        public Builder networkInterface(String nameOrAddress) {
            return set(Ros2Keys.INTERFACE, nameOrAddress);
        }

        /** The node's name, such as {@code /robot1/planner}, in place of the module's. */
        public Builder nodeName(String name) {
            return set(Ros2Keys.NODE_NAME, name);
        }

        /** The form in which the node graph is written. */
        public Builder graphFormat(GraphFormat format) {
            return set(Ros2Keys.GRAPH_FORMAT, format);
        }

        /** For a factory or one client: how many calls a client leaves unanswered at a stock server. */
        public Builder callsInFlight(int calls) {
            return set(Ros2Keys.CALLS_IN_FLIGHT, calls);
        }

        /** Returns the settings. */
        public Ros2Settings build() {
            return new Ros2Settings(this);
        }
    }
}
