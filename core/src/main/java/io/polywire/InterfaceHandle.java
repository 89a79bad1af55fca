package io.polywire;

import java.util.List;

/** What every interface has in common. Thread-safe. It closes with its factory. */
public interface InterfaceHandle extends AutoCloseable {
    /** Returns the absolute name. */
    String name();

    /** Returns which of the six kinds this is. */
    InterfaceType type();

    /**
     * Returns the transports in use now, in chain order. For a client that is the one its next call would take, or none
     * while no server is reachable. For the others it is every transport that they are present on.
     */
    List<ProtocolType> protocols();

    /**
     * Takes no new work, gives accepted work up to {@code close_grace} to finish, and then ends it. It may be called in
     * any state, more than once, and from any callback.
     */
    @Override
    void close();
}
