package io.polywire.spi;

/** The way from a client to one server. */
public interface ServerLink extends Link {
    /**
     * Sends a request to this server, once at most, and never after its deadline.
     *
     * <p>The sink gets the server's replies in order and one at a time, up to exactly one end. If the request provably
     * did not reach the handler, as when a queue is full, that end is {@link Reply.Kind#NOT_DELIVERED}, and may come
     * before this returns. If the server or a reply is lost, it is {@link Reply.Kind#LOST}. The transport sets no time
     * limit of its own: core signals {@link Signal#ABANDON}, after which no end is owed.
     */
    Exchange open(Request request, ReplySink replies);

    /** Returns whether {@link #open} takes a {@link Payload#lent} request, which saves a copy of a {@code byte[]}. */
    default boolean borrows() {
        return false;
    }
}
