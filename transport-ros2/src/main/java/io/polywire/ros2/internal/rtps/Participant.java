package io.polywire.ros2.internal.rtps;

import io.polywire.ros2.internal.rtps.delivery.DeliveryContext;
import io.polywire.ros2.internal.rtps.delivery.EndpointListener;
import io.polywire.ros2.internal.rtps.delivery.Outbox;
import io.polywire.ros2.internal.rtps.delivery.QueueSize;
import io.polywire.ros2.internal.rtps.delivery.ReaderState;
import io.polywire.ros2.internal.rtps.delivery.RemoteEndpoint;
import io.polywire.ros2.internal.rtps.delivery.WriterState;
import io.polywire.ros2.internal.rtps.wire.EndpointData;
import io.polywire.ros2.internal.rtps.wire.EntityId;
import io.polywire.ros2.internal.rtps.wire.Guid;
import io.polywire.ros2.internal.rtps.wire.GuidPrefix;
import io.polywire.ros2.internal.rtps.wire.MalformedMessageException;
import io.polywire.ros2.internal.rtps.wire.Message;
import io.polywire.ros2.internal.rtps.wire.Submessage;
import io.polywire.ros2.internal.rtps.wire.Submessage.Data;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.function.LongSupplier;

/**
 * One member of a DDS domain. Thread-safe.
 *
 * <p>It has no thread of its own. One thread at a time, the event thread, gives it datagrams and calls {@link
 * #runPending}. All listeners and tasks run there, in order and with no lock held.
 */
public final class Participant implements Executor {
    private final GuidPrefix prefix;
    private final Engine engine;

    // Guarded by the engine's lock.
    private final DeliveryContext context;
    private final Rejections rejections = new Rejections();
    private final EndpointDiscovery endpoints;
    private final ParticipantDiscovery peers;
    private int lastKey;

    /** Makes a participant and sends its first announcements. The clock is like {@link System#nanoTime}. */
    public Participant(ParticipantConfig config, Network network, LongSupplier clock) {
        long start = clock.getAsLong();
        prefix = config.prefix();
        var outbox = new Outbox(prefix, network);
        context = new DeliveryContext(outbox, () -> clock.getAsLong() - start, config.maxSampleBytes());
        engine = new Engine(context, network);
        endpoints = new EndpointDiscovery(prefix, context, rejections);
        peers = new ParticipantDiscovery(config, network, context, endpoints, rejections);
        engine.run(peers::start);
    }

    public GuidPrefix prefix() {
        return prefix;
    }

    /** Makes and announces a writer. A reader's queue that has reached the limit drops its oldest samples. */
    public Writer createWriter(EndpointConfig config, QueueSize limit, EndpointListener listener) {
        var deferred = new DeferredListener(listener, engine::enqueue);
        int keep = config.qos().durable() ? config.qos().depth() : 0;
        return engine.call(() -> {
            EndpointData data = config.toData(new Guid(prefix, EntityId.writer(nextKey())));
            var state = new WriterState(context, data, keep, limit, deferred);
            endpoints.announce(data, true);
            endpoints.matchmaker().add(state, config.peers());
            return new Writer(engine, context, endpoints, state, deferred);
        });
    }

    /** Makes and announces a reader. */
    public Reader createReader(EndpointConfig config, EndpointListener listener) {
        var deferred = new DeferredListener(listener, engine::enqueue);
        return engine.call(() -> {
            EndpointData data = config.toData(new Guid(prefix, EntityId.reader(nextKey())));
            var state = new ReaderState(context, data, deferred);
            endpoints.announce(data, false);
            endpoints.matchmaker().add(state, config.peers());
            return new Reader(engine, endpoints, state, deferred);
        });
    }

    /** Runs a task on the event thread, after the events that are queued. It must not block. */
    @Override
    public void execute(Runnable task) {
        engine.run(() -> engine.enqueue(task));
    }

    /** Runs a task on the event thread after a delay. It must not block. */
    public void after(Duration delay, Runnable task) {
        engine.run(() -> context.alarms().set(now -> engine.enqueue(task), context.now() + delay.toNanos()));
    }

    /** The participants that are there now, this one too. */
    public List<PeerView> peers() {
        return engine.call(() -> peers.peers().stream()
                .map(peer -> new PeerView(
                        peer.data,
                        peer.discoveryRoute.address(),
                        endpoints.isUpToDate(peer.data.prefix()),
                        peer.writers.values().stream().map(RemoteEndpoint::data).toList(),
                        peer.readers.values().stream().map(RemoteEndpoint::data).toList()))
                .toList());
    }

    public Statistics statistics() {
        return engine.call(() -> rejections.with(context.repairs()));
    }

    /** Whether every reader has all that was written for it. */
    public boolean isFlushed() {
        return engine.call(() -> endpoints.matchmaker().writers().stream().allMatch(WriterState::isFlushed));
    }

    /** Tells the peers that the participant is gone, and the listeners that the peers are. The event thread has stopped. */
    public void leave() {
        engine.run(peers::leave);
        engine.runPending();
    }

    /** Takes a datagram, on the event thread. A malformed one is counted and dropped. */
    public void receive(ByteBuffer datagram, InetSocketAddress source) {
        try {
            Message message = Message.parse(datagram, prefix);
            engine.run(() -> route(message, source));
        } catch (MalformedMessageException e) {
            engine.run(() -> rejections.malformed(source, e));
        }
    }

    /** Does the timed work that is due and runs listeners and tasks. Returns whether any of those two ran. */
    public boolean runPending() {
        return engine.runPending();
    }

    /** Returns how many nanoseconds the event thread may sleep, unless {@link Network#wakeUp} is called. */
    public long prepareToSleep() {
        return engine.prepareToSleep();
    }

    private void route(Message message, InetSocketAddress source) {
        engine.awake();
        RemoteParticipant peer = peers.heard(message.source(), source);
        for (Submessage submessage : message.submessages()) {
            if (submessage.writerId() == EntityId.PARTICIPANTS_WRITER && submessage instanceof Data data) {
                try {
                    peers.onAnnouncement(message, data, source);
                } catch (MalformedMessageException e) {
                    rejections.malformed(source, e);
                }
                peer = peers.heard(message.source(), source);
            } else if (peer != null && EntityId.isBuiltIn(submessage.writerId())) {
                endpoints.receive(message.source(), submessage);
            } else if (peer != null) {
                endpoints.matchmaker().receive(peer, submessage);
            }
        }
    }

    private int nextKey() {
        if (lastKey == EntityId.MAX_KEY) {
            throw new IllegalStateException("This participant has used up all " + EntityId.MAX_KEY + " endpoint ids");
        }
        return ++lastKey;
    }
}
