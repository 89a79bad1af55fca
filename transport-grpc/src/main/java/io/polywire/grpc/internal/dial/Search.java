package io.polywire.grpc.internal.dial;

import io.polywire.grpc.internal.net.Address;
import io.polywire.spi.Endpoint;
import io.polywire.spi.support.SocketDirectory;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Where one interface looks for its peers, and those that it has met. Owned by the loop, but for the volatile fields. */
public abstract sealed class Search permits ServerSearch, TopicSearch, Survey {
    final List<Address> addresses;
    volatile List<SocketDirectory.Entry> files = List.of();
    volatile boolean closed;

    /** The connections in use, and on each the peers by endpoint id. */
    private final Map<Connection, Map<String, Meeting>> met = new HashMap<>(2);

    /** The tie to one peer. */
    interface Meeting {
        Endpoint peer();

        /** Returns whether it has failed although its connection holds. */
        default boolean isBroken() {
            return false;
        }

        /** Hears that the peer is gone: why, or null if it left in good order. */
        void end(@Nullable String loss);
    }

    Search(List<Address> addresses) {
        this.addresses = addresses;
    }

    /** Returns the peers that this interface can use on a connection that is ready. */
    abstract Collection<Endpoint> peersOn(Connection connection);

    abstract Meeting meet(Connection connection, Endpoint peer);

    abstract void unreachable(String reason);

    /** Returns whether a change to this endpoint may matter. */
    abstract boolean concerns(Endpoint peer);

    final Set<Connection> connections() {
        return met.keySet();
    }

    /** Returns whether the peer behind a socket file has been met, even if through a file that is gone by now. */
    final boolean hasMet(SocketDirectory.Entry file) {
        return met.values().stream()
                .flatMap(meetings -> meetings.values().stream())
                .anyMatch(meeting -> SocketDirectory.tag(meeting.peer()).equals(file.tag()));
    }

    /** Takes up these connections, and lets go of the others unless it has peers there. */
    final void use(Set<Connection> wanted) {
        for (Connection connection : wanted) {
            if (met.putIfAbsent(connection, new HashMap<>(2)) == null) {
                connection.attach(this);
            }
        }
        update();
        met.entrySet().removeIf(on -> {
            boolean unused =
                    closed || (!wanted.contains(on.getKey()) && on.getValue().isEmpty());
            if (unused) {
                on.getKey().detach(this);
            }
            return unused;
        });
    }

    /** Makes the meetings agree with what the connections know. */
    final void update() {
        if (!closed) {
            met.forEach(this::update);
        }
    }

    private void update(Connection connection, Map<String, Meeting> meetings) {
        Map<String, Endpoint> present = new HashMap<>();
        if (connection.isReady()) {
            peersOn(connection).forEach(peer -> present.put(peer.id(), peer));
        }
        meetings.values().removeIf(meeting -> {
            boolean gone = !present.containsKey(meeting.peer().id());
            if (gone) {
                meeting.end(connection.loss());
            }
            return gone;
        });
        present.forEach((id, peer) -> meetings.computeIfAbsent(id, absent -> meet(connection, peer)));
    }

    /** Forgets the meetings that have failed, so that the next update makes them anew. */
    final void forgetBroken() {
        met.values().forEach(meetings -> meetings.values().removeIf(Meeting::isBroken));
    }
}
