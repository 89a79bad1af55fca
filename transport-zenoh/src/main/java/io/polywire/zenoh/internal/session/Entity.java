package io.polywire.zenoh.internal.session;

/**
 * Something that a session has declared.
 *
 * @param complete for a queryable, that it answers for every key that its expression matches
 * @param via the node that told of it: its owner, or a router, which reports equal declarations as one
 */
public record Entity(Kind kind, KeyExpr key, boolean complete, Neighbour via) {
    /** The kinds of declaration. */
    public enum Kind {
        SUBSCRIBER,
        QUERYABLE,
        /** A liveliness token. */
        TOKEN
    }

    /** Selects the entities of one kind whose keys intersect an expression. */
    public record Filter(Kind kind, KeyExpr key) {
        /** Whether the entity is selected. */
        public boolean matches(Entity entity) {
            return kind == entity.kind() && key.intersects(entity.key());
        }
    }
}
