package io.polywire;

import java.time.Duration;

/**
 * Sends a topic's messages. Closing it first waits until its subscribers have received what it accepted.
 *
 * @param <M> the message
 */
public interface Publisher<M> extends InterfaceHandle {
    /**
     * Sends a message to every subscriber known now. The message is encoded before this returns, so it may be changed
     * afterwards. On a reliable topic this waits while a subscriber's queue is full, unless the {@link Qos.Overflow}
     * says otherwise.
     *
     * @throws InterfaceException if the message is over the size limit or cannot be encoded, if the publisher is closed,
     *     or if the thread is interrupted while it waits; the message is then not sent
     */
    void publish(M message);

    /**
     * Waits until at least this many subscribers will get the next message.
     *
     * @return false if the time ran out, the publisher was closed or the thread was interrupted first
     */
    boolean awaitSubscribers(int count, Duration timeout);

    /** Returns how many subscribers will get the next message. */
    int subscriberCount();

    /** Returns how many messages this publisher gave up, counted once for each subscriber that missed one. */
    long droppedCount();
}
