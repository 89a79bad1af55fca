package io.polywire.spi;

/** What core's publishers and subscribers have in common. Calls about a link that is not found now are ignored. */
public interface TopicPort extends Presence<TopicLink> {
    /** Takes what the peer gave to {@link TopicLink#sendControl}. */
    void onControl(TopicLink from, byte[] control);

    /** Reports messages that the transport lost to or from foreign peers, which core cannot see. */
    void onDropped(long count, String reason);
}
