package io.polywire.spi;

import java.util.List;

/** Core's side of a subscriber. */
public interface SubscriberPort extends TopicPort {
    /** Takes a Polywire publisher's message, broadcast or sent to this subscriber alone. Core drops duplicates. */
    void onMessage(TopicLink from, long sequence, Payload payload);

    /** Takes messages with consecutive numbers for less than they cost one by one. It does not keep the list. */
    default void onMessages(TopicLink from, long firstSequence, List<Payload> payloads) {
        for (int i = 0; i < payloads.size(); i++) {
            onMessage(from, firstSequence + i, payloads.get(i));
        }
    }

    /**
     * Takes a message from a program that is not Polywire, which needs no link.
     *
     * @return false if a reliable subscriber's queue is full; the transport then offers the message again later, or
     *     reports it through {@link #onDropped}
     */
    boolean onForeignMessage(Payload payload);
}
