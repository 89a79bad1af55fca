package io.polywire.broker;

import io.polywire.InterfaceException;
import io.polywire.spi.Capability;
import io.polywire.spi.Transport;
import java.util.Set;
import java.util.concurrent.Executor;
import java.util.function.Supplier;

/** One factory's client of a broker: its event loop, and the way to connect. */
public interface Broker extends AutoCloseable {
    /** Names the broker for people, without credentials, such as "Redis at 127.0.0.1:6379". */
    String description();

    /** Returns what the transport can do. */
    Set<Capability> capabilities();

    /** Returns the one thread on which connections call their listeners. It never runs a task inline. */
    Executor loop();

    /**
     * Makes one attempt to connect. It logs nothing, and an interrupt ends it.
     *
     * @param ids gives a fresh id each time
     * @param deadline on {@link System#nanoTime()}
     * @throws InterfaceException as {@link Transport#start()} does
     */
    Connection connect(Supplier<NodeId> ids, long deadline);

    /** Ends the event loop. */
    @Override
    void close();
}
