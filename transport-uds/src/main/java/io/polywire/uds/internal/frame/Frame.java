package io.polywire.uds.internal.frame;

import io.polywire.spi.Endpoint;
import io.polywire.spi.Payload;
import io.polywire.spi.Reply;
import io.polywire.spi.Signal;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * One unit on a connection. On the wire it is the payload's size (u32), the header's size (u16), the type (u8), a zero,
 * the header and the payload. Numbers are big-endian.
 */
public sealed interface Frame {
    int VERSION = 1;
    int MAGIC = 0x504C5957;
    int PREFIX_SIZE = 8;
    int MAX_HEADER_SIZE = 0xFFFF;
    /** The header of a message that names no encoding: its channel and its number. */
    int BARE_MESSAGE_HEADER_SIZE = Integer.BYTES + Long.BYTES;

    int HELLO = 1;
    int GOODBYE = 2;
    int PING = 3;
    int ATTACH = 4;
    int ATTACHED = 5;
    int DETACH = 6;
    int REQUEST = 7;
    int REPLY = 8;
    int SIGNAL = 9;
    int MESSAGE = 10;
    int CONTROL = 11;
    int LIST = 12;
    int LISTED = 13;

    /**
     * Opens a connection, from both sides.
     *
     * @param livenessMillis the sender's liveness timeout; 0 if it neither sends nor needs pings
     * @param stamp the sender's monotonic clock, in nanoseconds
     */
    record Hello(int livenessMillis, long stamp) implements Frame {}

    /**
     * Ends a connection.
     *
     * @param clean no request that is still unanswered has reached a handler
     * @param reason for people
     */
    record Goodbye(boolean clean, String reason) implements Frame {}

    /** Shows that the sender is alive, with its monotonic clock. */
    record Ping(long stamp) implements Frame {}

    /** Opens a channel from a client or a publisher to the listener with this tag, or with any if it is empty. */
    record Attach(int channel, String tag, Endpoint endpoint) implements Frame {}

    /** Accepts a channel, and says to whom it leads. */
    record Attached(int channel, Endpoint endpoint) implements Frame {}

    /** Refuses or closes a channel, from either side. */
    record Detach(int channel) implements Frame {}

    /**
     * Opens an exchange.
     *
     * @param channel an attached one
     * @param exchange unique among the connection's open exchanges
     * @param stamp the sender's monotonic clock; 0 if it gives none
     * @param remainingNanos the time limit, counted from the stamp; 0 for none
     * @param goalId null for a call
     * @param metadata the caller's
     * @param payload the request or the goal
     */
    record Open(
            int channel,
            long exchange,
            long stamp,
            long remainingNanos,
            @Nullable UUID goalId,
            Map<String, String> metadata,
            Payload payload)
            implements Frame {}

    /** Carries a reply to the client. */
    record Answer(long exchange, Reply reply) implements Frame {}

    /** Carries a signal to the server. */
    record Notice(long exchange, Signal signal) implements Frame {}

    /** Carries a topic's message. */
    record Message(int channel, long sequence, Payload payload) implements Frame {}

    /** Carries a topic's control data, in either direction. */
    record TopicControl(int channel, Payload data) implements Frame {}

    /** Asks who is behind the socket. */
    record Query() implements Frame {}

    /** Names one endpoint in answer to a query, or with none ends the answer. */
    record Listed(@Nullable Endpoint endpoint) implements Frame {}
}
