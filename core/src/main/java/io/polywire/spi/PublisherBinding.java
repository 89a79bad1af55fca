package io.polywire.spi;

/** A publisher's presence on one transport. */
@FunctionalInterface
public interface PublisherBinding extends Binding {
    /**
     * Sends a message to all subscribers at once, foreign ones too, tagged for the Polywire ones with the publisher's
     * endpoint id and the sequence number. Core calls this for every message, in order, if the transport has {@link
     * Capability#BROADCAST}. It never waits.
     *
     * @return false if the transport's queue is full; core offers the message again after {@link
     *     PublisherPort#onWritable()}
     */
    default boolean broadcast(long sequence, Payload payload) {
        throw new UnsupportedOperationException("A transport that declares BROADCAST implements broadcast");
    }
}
