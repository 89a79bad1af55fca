package io.polywire.ros2.internal.rtps;

import io.polywire.ros2.internal.rtps.delivery.DeliveryContext;
import io.polywire.ros2.internal.rtps.delivery.QueueSize;
import io.polywire.ros2.internal.rtps.delivery.RemoteEndpoint;
import io.polywire.ros2.internal.rtps.delivery.WriterState;
import io.polywire.ros2.internal.rtps.wire.Guid;
import io.polywire.ros2.internal.rtps.wire.ParameterList;
import java.time.Duration;
import java.util.List;
import java.util.function.Predicate;

/** A local writer. Thread-safe; no method waits for a peer or calls a listener. */
public final class Writer {
    /** How long a closed writer stays to deliver what it has queued. */
    private static final long LINGER_NANOS = Duration.ofSeconds(2).toNanos();

    private static final long LINGER_CHECK_NANOS = Duration.ofMillis(5).toNanos();

    private final Engine engine;
    private final DeliveryContext context;
    private final EndpointDiscovery discovery;
    private final WriterState state;
    private final DeferredListener listener;

    /** Guarded by the participant's lock. */
    private boolean closed;

    Writer(
            Engine engine,
            DeliveryContext context,
            EndpointDiscovery discovery,
            WriterState state,
            DeferredListener listener) {
        this.engine = engine;
        this.context = context;
        this.discovery = discovery;
        this.state = state;
        this.listener = listener;
    }

    public Guid guid() {
        return state.data().guid();
    }

    /**
     * Sends a sample to the readers in the audience, and returns its sequence number. The audience is asked under the
     * participant's lock, and should take in all readers of a participant or none.
     */
    public long write(ParameterList inlineQos, byte[] payload, Predicate<RemoteEndpoint> audience) {
        return engine.call(() -> state.write(inlineQos, payload, audience));
    }

    /** Never sends this sample again. */
    public void withdraw(long sequence) {
        engine.run(() -> state.withdraw(sequence));
    }

    /** Never sends what is queued for this reader. */
    public void discard(Guid reader) {
        engine.run(() -> state.discard(reader));
    }

    /** Whether this reader's queue has reached the size. */
    public boolean isBehind(Guid reader, QueueSize size) {
        return engine.call(() -> state.isBehind(reader, size));
    }

    /** The reliable readers whose queues have reached the size. */
    public List<Guid> readersBehind(QueueSize size) {
        return engine.call(() -> state.readersBehind(size));
    }

    /** Ends the events at once, and withdraws the writer once its readers have what was written. */
    public void close() {
        listener.mute();
        engine.run(() -> {
            if (!closed) {
                closed = true;
                state.requestAcknowledgements();
                linger(context.now() + LINGER_NANOS);
            }
        });
    }

    private void linger(long until) {
        if (state.isFlushed() || context.now() >= until) {
            discovery.matchmaker().remove(state);
            discovery.retract(guid(), true);
            state.close();
        } else {
            context.alarms().set(now -> linger(until), context.now() + LINGER_CHECK_NANOS);
        }
    }
}
