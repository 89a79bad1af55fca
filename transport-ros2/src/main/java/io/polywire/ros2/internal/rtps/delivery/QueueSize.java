package io.polywire.ros2.internal.rtps.delivery;

/** An amount of queued samples, or a limit on it. */
public record QueueSize(int samples, long bytes) {
    boolean isReachedBy(SendQueue queue) {
        return queue.size() >= samples || queue.bytes() >= bytes;
    }
}
