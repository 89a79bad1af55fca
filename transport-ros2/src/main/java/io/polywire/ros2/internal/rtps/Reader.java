package io.polywire.ros2.internal.rtps;

import io.polywire.ros2.internal.rtps.delivery.ReaderState;
import io.polywire.ros2.internal.rtps.wire.Guid;

/** A local reader. Its samples go to its listener. Thread-safe. */
public final class Reader {
    private final Engine engine;
    private final EndpointDiscovery discovery;
    private final ReaderState state;
    private final DeferredListener listener;

    Reader(Engine engine, EndpointDiscovery discovery, ReaderState state, DeferredListener listener) {
        this.engine = engine;
        this.discovery = discovery;
        this.state = state;
        this.listener = listener;
    }

    public Guid guid() {
        return state.data().guid();
    }

    /** Withdraws the reader and ends its events. */
    public void close() {
        listener.mute();
        engine.run(() -> {
            discovery.matchmaker().remove(state);
            discovery.retract(guid(), false);
            state.close();
        });
    }
}
