package io.polywire.broker;

import io.polywire.spi.support.Escaping;
import java.util.Optional;

/** The names of a deployment's channels. No text of a user's means anything to the broker in them. Immutable. */
public final class ChannelNames {
    /** Brokers limit a topic's length and levels; Mosquitto takes 200 levels. */
    private static final int LONGEST_NAME = 256;

    private static final int LONGEST_PREFIX = 100;

    private final String prefix;
    private final char separator;

    /** Makes the names under a prefix, whose parts the separator joins. */
    public ChannelNames(String prefix, char separator) {
        this.prefix = Escaping.shorten(Escaping.escape(prefix, "_-." + separator), LONGEST_PREFIX) + separator;
        this.separator = separator;
    }

    /** Reads the setting of a prefix. */
    public static String parsePrefix(String text) {
        String prefix = text.replaceFirst("[:/]$", "");
        if (prefix.isBlank()) {
            throw new IllegalArgumentException("expected a name such as polywire");
        }
        return prefix;
    }

    /** Returns the channel that all nodes listen to. */
    public String all() {
        return prefix + "all";
    }

    /** Returns the channel of this kind that belongs to a node, or to the nodes that a wildcard stands for. */
    public String ofNode(String kind, Object node) {
        return prefix + kind + separator + node;
    }

    /** Returns the node that a channel of this kind belongs to, if it is one. */
    public Optional<NodeId> nodeOf(String kind, String channel) {
        String start = ofNode(kind, "");
        return channel.startsWith(start) ? NodeId.parse(channel.substring(start.length())) : Optional.empty();
    }

    /** Returns the channel of this kind that belongs to an interface. Its name's first slash doubles as a separator. */
    public String ofInterface(String kind, String name) {
        return prefix
                + kind
                + (separator == '/' ? "" : separator)
                + Escaping.shorten(Escaping.escape(name, "_-./"), LONGEST_NAME);
    }
}
