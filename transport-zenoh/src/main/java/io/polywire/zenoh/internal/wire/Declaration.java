package io.polywire.zenoh.internal.wire;

import io.polywire.zenoh.internal.session.Entity;

/** The body of a {@link NetworkMessage.Declare}. */
public sealed interface Declaration {
    /** Gives a key a short id. */
    record KeyAdded(int id, WireKey key) implements Declaration {}

    /** Takes a key's id back. */
    record KeyRemoved(int id) implements Declaration {}

    /** Declares a subscriber, a queryable or a token, or changes the one with that id. */
    record Added(Entity.Kind kind, int id, WireKey key, boolean complete) implements Declaration {}

    /**
     * Undeclares one.
     *
     * @param key {@link WireKey#NONE}, or the key, which then counts instead of the id
     */
    record Removed(Entity.Kind kind, int id, WireKey key) implements Declaration {}

    /** Ends the current matches of an interest. */
    record Final() implements Declaration {}
}
