package io.polywire.broker;

import io.polywire.InterfaceType;
import io.polywire.spi.Endpoint;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The servers that this node runs or is about to. A server starts once every other node has been asked and none
 * objects. Of two that ask at once, the one whose node has the lower id wins.
 */
final class Claims {
    private enum State {
        ASKING,
        YIELDED,
        HELD
    }

    private record Key(InterfaceType type, String name, String moduleId) {
        static Key of(Endpoint server) {
            return new Key(server.type(), server.name(), server.moduleId());
        }
    }

    private record Claim(Endpoint server, State state) {}

    private final NodeId self;
    private final Map<Key, Claim> claims = new HashMap<>();

    Claims(NodeId self) {
        this.self = self;
    }

    /** Enters a claim. Returns false if this node has such a server already. */
    boolean begin(Endpoint server) {
        return claims.putIfAbsent(Key.of(server), new Claim(server, State.ASKING)) == null;
    }

    /** Makes a claim final, after no node has objected. Returns false if it has yielded meanwhile. */
    boolean hold(Endpoint server) {
        return claims.replace(Key.of(server), new Claim(server, State.ASKING), new Claim(server, State.HELD));
    }

    void release(Endpoint server) {
        claims.computeIfPresent(Key.of(server), (key, claim) -> claim.server().equals(server) ? null : claim);
    }

    /** Returns this node's server that stands in the way of a rival's, if any. */
    List<Endpoint> objections(NodeId from, Endpoint rival) {
        Claim own = claims.get(Key.of(rival));
        if (own == null || own.state() == State.YIELDED) {
            return List.of();
        }
        if (own.state() == State.ASKING && from.instance() < self.instance()) {
            claims.put(Key.of(rival), new Claim(own.server(), State.YIELDED));
            return List.of();
        }
        return List.of(own.server());
    }
}
