package io.polywire.broker;

import io.polywire.InterfaceException;
import io.polywire.spi.Capability;
import io.polywire.spi.Payload;
import io.polywire.spi.ReplySink;
import io.polywire.spi.Request;
import io.polywire.spi.Transport;
import java.util.Set;
import java.util.concurrent.CompletionStage;
import org.jspecify.annotations.Nullable;

/**
 * One connection to a broker. It never reconnects and never repeats a message. Only {@link #open} and {@link #close}
 * wait; all other methods are called on the event loop.
 */
public interface Connection {
    /** Returns the id of the node at this end. */
    NodeId self();

    /**
     * Subscribes to the node's inbox and to what is sent to all, and enters the roster.
     *
     * @throws InterfaceException as {@link Transport#start()} does
     */
    void open(Listener listener, long deadline);

    /** Completes with the reason when the connection has ended. */
    CompletionStage<String> ended();

    /** Sends a packet to one node. It may be lost. */
    void send(NodeId to, byte[] packet, Bounce bounce);

    /** Sends a packet to all nodes. It may be lost. */
    void sendToAll(byte[] packet);

    /** Lists the nodes that the broker takes to be connected. Of two that open at once, at least one lists the other. */
    CompletionStage<Set<NodeId>> roster();

    /** Subscribes to a plain channel. Completes at once if this broker has no channel of that kind. */
    CompletionStage<?> listen(PlainChannel channel);

    /** Undoes {@link #listen}. */
    void unlisten(PlainChannel channel);

    /**
     * Publishes a message for other programs, if the transport has {@link Capability#BROADCAST}.
     *
     * @param done runs on the event loop once the message no longer takes up memory here
     * @return whether Polywire's subscribers get this copy too
     */
    boolean broadcast(String topic, Origin origin, Payload payload, Runnable done);

    /** Drops the connection at once. Any thread may call this, any number of times. */
    void abort();

    /** Writes out what was sent, waiting until the deadline at most, and disconnects. */
    void close(long deadline);

    /** Hears, later and on the event loop, that the broker has found no subscriber of an inbox. */
    @FunctionalInterface
    interface Bounce {
        /** Takes no notice. */
        Bounce IGNORE = proven -> {};

        /** Takes the news, and whether it proves that the packet reached nobody. */
        void noReceiver(boolean proven);
    }

    /** Takes what arrives, on the event loop. */
    interface Listener {
        /** Takes a packet for this node or for all. */
        void onPacket(byte[] packet);

        /** Hears from the broker that a node's connection has ended. */
        void onLeft(NodeId node);

        /** Takes a message from a topic's plain channel. Its origin is null if another program sent it. */
        void onPlainMessage(String topic, @Nullable Origin origin, Payload payload);

        /** Takes another program's call from a service's plain channel. The sink is called on the event loop. */
        void onPlainCall(String service, Request request, ReplySink replies);
    }
}
