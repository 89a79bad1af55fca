package io.polywire.ros2.internal.rtps;

import io.polywire.ros2.internal.rtps.delivery.EndpointListener;
import io.polywire.ros2.internal.rtps.delivery.RemoteEndpoint;
import io.polywire.ros2.internal.rtps.delivery.Sample;
import java.util.concurrent.Executor;

/** Carries events from under the participant's lock to its event thread, and drops them once the endpoint is closed. */
final class DeferredListener implements EndpointListener {
    private final EndpointListener listener;
    private final Executor events;

    private volatile boolean muted;

    DeferredListener(EndpointListener listener, Executor events) {
        this.listener = listener;
        this.events = events;
    }

    void mute() {
        muted = true;
    }

    @Override
    public void matched(RemoteEndpoint remote) {
        defer(() -> listener.matched(remote));
    }

    @Override
    public void unmatched(RemoteEndpoint remote, boolean lost) {
        defer(() -> listener.unmatched(remote, lost));
    }

    @Override
    public void incompatible(RemoteEndpoint remote, String reason) {
        defer(() -> listener.incompatible(remote, reason));
    }

    @Override
    public void received(RemoteEndpoint writer, Sample sample) {
        defer(() -> listener.received(writer, sample));
    }

    @Override
    public void oversized(RemoteEndpoint writer, long sequence, int bytes) {
        defer(() -> listener.oversized(writer, sequence, bytes));
    }

    @Override
    public void dropped(RemoteEndpoint reader) {
        defer(() -> listener.dropped(reader));
    }

    private void defer(Runnable event) {
        events.execute(() -> {
            if (!muted) {
                event.run();
            }
        });
    }
}
