package io.polywire.ros2.internal.envelope;

import io.polywire.InterfaceType;
import io.polywire.ros2.internal.rtps.wire.GuidPrefix;
import io.polywire.spi.Link;
import io.polywire.spi.Presence;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** One local interface's links to the peers of its name and of one type. Owned by the event thread. */
final class Watch<L extends Link> {
    private final String name;
    private final InterfaceType wanted;
    private final Presence<L> presence;
    private final Function<Announced, L> linker;
    private final IdentityHashMap<Announced, L> links = new IdentityHashMap<>(2);

    /** The size limit of each node that a link leads to. Replaced whole, and readable from any thread. */
    private volatile Map<GuidPrefix, Integer> limits = Map.of();

    Watch(String name, InterfaceType wanted, Presence<L> presence, Function<Announced, L> linker) {
        this.name = name;
        this.wanted = wanted;
        this.presence = presence;
        this.linker = linker;
    }

    String name() {
        return name;
    }

    /** The nodes that the links lead to. Thread-safe. */
    Set<GuidPrefix> nodes() {
        return limits.keySet();
    }

    /** Those of them whose size limit admits this many bytes. Thread-safe. */
    Set<GuidPrefix> nodesTaking(int bytes) {
        Map<GuidPrefix, Integer> all = limits;
        for (int limit : all.values()) {
            if (limit < bytes) {
                return all.entrySet().stream()
                        .filter(node -> node.getValue() >= bytes)
                        .map(Map.Entry::getKey)
                        .collect(Collectors.toSet());
            }
        }
        return all.keySet();
    }

    @Nullable
    L linkTo(Announced peer) {
        return links.get(peer);
    }

    void appeared(Announced peer) {
        if (peer.endpoint().type() == wanted) {
            L link = linker.apply(peer);
            links.put(peer, link);
            updateNodes();
            presence.found(link);
        }
    }

    void disappeared(Announced peer, boolean lost) {
        L link = links.remove(peer);
        if (link == null) {
            return;
        }
        updateNodes();
        if (lost) {
            presence.lost(link, "its ROS 2 node died or fell silent");
        } else {
            presence.departed(link);
        }
    }

    private void updateNodes() {
        limits = links.keySet().stream()
                .map(Announced::session)
                .collect(Collectors.toMap(
                        Session::prefix, session -> session.caller().maxMessageSize(), Math::min));
    }
}
