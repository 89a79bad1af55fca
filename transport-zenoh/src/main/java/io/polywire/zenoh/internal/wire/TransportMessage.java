package io.polywire.zenoh.internal.wire;

import java.nio.ByteBuffer;

/** What a batch is made of: the messages between the two ends of one link. */
public sealed interface TransportMessage {
    /**
     * The first two messages of a handshake.
     *
     * @param cookie in the acknowledgement, what the opener has to send back
     * @param marksFragments that the sender marks the first fragment of a message (protocol patch 1)
     */
    record Init(boolean ack, Identity sender, Sizes sizes, ByteBuffer cookie, boolean marksFragments)
            implements TransportMessage {}

    /**
     * The last two messages of a handshake.
     *
     * @param leaseMillis for how long the sender may be silent before it counts as gone
     */
    record Open(boolean ack, long leaseMillis, int firstSequence, ByteBuffer cookie) implements TransportMessage {}

    /** Ends a link, or refuses a handshake. */
    record Close(int reason) implements TransportMessage {
        public static final int GENERIC = 0;
        public static final int INVALID = 2;
        public static final int MAX_LINKS = 4;
        public static final int EXPIRED = 5;
        public static final int CONNECTION_TO_SELF = 7;

        /** The reason in words. */
        public String describe() {
            return switch (reason) {
                case GENERIC -> "no reason given";
                case 1 -> "unsupported";
                case INVALID -> "invalid message, or authentication is required";
                case 3 -> "too many sessions";
                case MAX_LINKS -> "too many links";
                case EXPIRED -> "lease expired";
                case 6 -> "unresponsive";
                case CONNECTION_TO_SELF -> "connection to self";
                default -> "reason " + reason;
            };
        }
    }

    /** Renews the lease of an idle link. */
    record KeepAlive() implements TransportMessage {}

    /** Stands before a run of {@link NetworkMessage}s. */
    record Frame(boolean reliable, int sequence) implements TransportMessage {}

    /**
     * A part of one {@link NetworkMessage} that is too large for a batch. It fills the rest of its batch.
     *
     * @param dropped that the sender gave the message up
     */
    record Fragment(boolean reliable, int sequence, boolean first, boolean more, boolean dropped, ByteBuffer part)
            implements TransportMessage {}

    /** An administrative message, which only routers have a use for. */
    record Administration() implements TransportMessage {}
}
