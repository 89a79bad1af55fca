package io.polywire.ros2.internal.rtps.delivery;

/** What happens to a local writer or reader. No method may block. */
public interface EndpointListener {
    /** Both sides know each other, so what is written from now on arrives. */
    default void matched(RemoteEndpoint remote) {}

    /** A matched or incompatible endpoint is gone: closed, or else {@code lost} without a word. */
    default void unmatched(RemoteEndpoint remote, boolean lost) {}

    /** An endpoint has the same topic, but a type or policies that do not fit. */
    default void incompatible(RemoteEndpoint remote, String reason) {}

    /** The next sample of a {@link #matched} writer. */
    default void received(RemoteEndpoint writer, Sample sample) {}

    /** A sample was passed over because it exceeds the size limit. */
    default void oversized(RemoteEndpoint writer, long sequence, int bytes) {}

    /** The oldest sample for a reader was dropped because its queue is full. */
    default void dropped(RemoteEndpoint reader) {}
}
