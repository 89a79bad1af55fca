package io.polywire.ros2.internal.envelope;

import io.polywire.spi.Endpoint;
import io.polywire.spi.Payload;
import io.polywire.spi.Reply;
import io.polywire.spi.Signal;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** One message between two Polywire nodes. A handle is a node's own number for one of its announced endpoints. */
sealed interface Frame {
    /** Opens a session. The stamp is the sender's {@link System#nanoTime}. */
    record Hello(long stamp, int maxMessageSize, String module, String moduleId) implements Frame {}

    record Announce(int handle, Endpoint endpoint) implements Frame {}

    record Withdraw(int handle) implements Frame {}

    /** Asks for an {@link Answer}, and for leave to start the server that it names, if it names one. */
    record Query(long id, @Nullable Endpoint claim) implements Frame {}

    record Answer(long id, boolean taken) implements Frame {}

    /** A request, with the time that it had left at its stamp. */
    record Open(
            long exchange,
            int server,
            long stamp,
            long remainingNanos,
            @Nullable UUID goalId,
            Map<String, String> metadata,
            Payload payload)
            implements Frame {}

    record Respond(long exchange, Reply reply) implements Frame {}

    record Notify(long exchange, Signal signal) implements Frame {}

    /** A topic's message, for one subscriber or for {@link #EVERY_SUBSCRIBER}. */
    record Publish(int publisher, int subscriber, long sequence, Payload payload) implements Frame {
        static final int EVERY_SUBSCRIBER = 0;
    }

    /** Core's own bytes between a publisher and a subscriber. */
    @SuppressWarnings("ArrayRecordComponent") // Handed on, never changed or compared.
    record Control(int from, int to, byte[] bytes) implements Frame {}

    /** A frame, reply or signal of a kind that a later release has added. It is never sent, and nobody acts on it. */
    record Unknown() implements Frame {}
}
