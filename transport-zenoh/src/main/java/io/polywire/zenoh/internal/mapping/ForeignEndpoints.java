package io.polywire.zenoh.internal.mapping;

import io.polywire.InterfaceType;
import io.polywire.Qos;
import io.polywire.spi.Endpoint;
import io.polywire.zenoh.internal.session.Entity;
import io.polywire.zenoh.internal.session.Neighbour;

/** Describes the subscribers and queryables of stock programs. Those of one name behind one neighbour count as one. */
final class ForeignEndpoints {
    private ForeignEndpoints() {}

    /** Zenoh has nothing to match a quality of service against, and keeps no messages for late subscribers. */
    static Endpoint of(InterfaceType type, String name, Qos own, Neighbour via) {
        return Endpoint.ofForeign("zenoh-" + via.id(), type, name, "", own.withDurability(Qos.Durability.VOLATILE));
    }

    /**
     * Whether the entity can be a peer of an interface whose key it matches. A queryable on a wildcard that does not
     * declare itself complete, such as a storage, would otherwise draw calls that it has no answer to.
     */
    static boolean counts(Entity entity) {
        return entity.kind() != Entity.Kind.QUERYABLE
                || entity.complete()
                || !entity.key().isWild();
    }
}
