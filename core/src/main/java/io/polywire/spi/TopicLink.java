package io.polywire.spi;

/**
 * The way between one publisher and one subscriber, from either side.
 *
 * <p>Core numbers, acknowledges and repeats messages itself, and has at most a queue's depth or 8 MiB plus one message
 * unacknowledged on a link. So a transport may drop what it cannot send, and need not prevent duplicates. It should
 * keep the order of messages and control data, since each swap costs a repeat. Core sends nothing to a foreign peer.
 */
public interface TopicLink extends Link {
    /** Sends a message to this subscriber alone. Only a publisher calls this, and never on two threads at once. */
    void send(long sequence, Payload payload);

    /** Returns whether {@link #send} takes a {@link Payload#lent} message, which saves a copy of a small {@code byte[]}. */
    default boolean borrows() {
        return false;
    }

    /** Sends up to 64 bytes of core's own to the peer's {@link TopicPort#onControl}, without delay. */
    void sendControl(byte[] control);

    /**
     * Lends a busy publisher's thread to the transport, to hand over the control data that has come and so save a
     * wake-up. It does not wait, and may call any port. A transport that leaves the reading to these calls takes it back
     * at the next {@link #sendControl}, which comes before the publisher waits for anything.
     */
    default void poll() {}
}
