package io.polywire.zenoh.internal.link;

import io.polywire.zenoh.internal.session.Lane;
import io.polywire.zenoh.internal.wire.MalformedException;
import io.polywire.zenoh.internal.wire.NetworkMessage;
import java.util.function.BooleanSupplier;

/** Carries network messages to one node, in order. Thread-safe. */
public interface Pipe {
    /** Queues all the messages or none, and returns which. It never waits, and never calls the receiver. */
    boolean send(Lane lane, NetworkMessage... messages);

    /** Whether {@link Lane#BULK} is refused for lack of room. */
    boolean isCongested();

    /** Offers the calling thread for receiving for a moment, or until a condition holds. */
    default void drive(BooleanSupplier done) {}

    /** Takes what comes the other way, one call at a time. */
    interface Receiver {
        /** Takes a message. An exception closes the pipe. */
        void receive(NetworkMessage message) throws MalformedException;

        /** The last call. */
        void closed(String reason);
    }
}
