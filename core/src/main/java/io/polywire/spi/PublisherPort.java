package io.polywire.spi;

/** Core's side of a publisher. A foreign subscriber that is found counts towards {@code awaitSubscribers}. */
public interface PublisherPort extends TopicPort {
    /** Says that {@link PublisherBinding#broadcast} has room again. */
    void onWritable();
}
