package io.polywire;

/**
 * Hands a topic's messages to a callback, one at a time. No callback starts after {@code close()} has returned.
 */
public interface Subscriber extends InterfaceHandle {
    /** Returns how many messages meant for this subscriber have not reached its callback and never will. */
    long droppedCount();
}
