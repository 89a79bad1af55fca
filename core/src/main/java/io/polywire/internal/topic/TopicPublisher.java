package io.polywire.internal.topic;

import io.polywire.ErrorCode;
import io.polywire.InterfaceException;
import io.polywire.Publisher;
import io.polywire.Qos;
import io.polywire.Topic;
import io.polywire.internal.chain.ChainedInterface;
import io.polywire.internal.chain.InterfaceSpec;
import io.polywire.internal.chain.Route;
import io.polywire.internal.codec.PayloadCodec;
import io.polywire.internal.threads.Deadlines;
import io.polywire.internal.threads.LightLock;
import io.polywire.spi.Binding;
import io.polywire.spi.Capability;
import io.polywire.spi.CoreSettings;
import io.polywire.spi.PublisherBinding;
import io.polywire.spi.PublisherPort;
import io.polywire.spi.TopicLink;
import java.time.Duration;
import java.util.List;
import java.util.function.Supplier;

/** The publisher of a topic: the lock, the waiting and the timer around a {@link Fanout}. */
public final class TopicPublisher<M> extends ChainedInterface implements Publisher<M> {
    private static final Duration TICK = Duration.ofMillis(50);

    /** A tick this late means that the process was suspended, or in a long collection. */
    private static final Duration LATE = Duration.ofMillis(500);
    /** A subscriber that takes longer to answer is slow, and counts until it is lost. */
    private static final Duration ANSWER_PATIENCE = Duration.ofSeconds(1);

    private final PayloadCodec<M> codec;
    private final Qos qos;
    private final long stallNanos;
    private final ReceiptPoller poller;
    private final LightLock lock = new LightLock();

    // Written under the lock.
    private final Fanout<M> fanout;
    private volatile List<PayloadCodec<M>> codecsInUse;
    private boolean ticking;

    public TopicPublisher(InterfaceSpec spec, Topic<M> topic) {
        super(spec);
        codec = spec.codec("message", topic.messageType());
        qos = topic.qos();
        stallNanos = spec.settings().get(CoreSettings.STALL_TIMEOUT).toNanos();
        poller = new ReceiptPoller(spec.settings(), this::nearlyFull);
        fanout = new Fanout<>(spec, codec);
        codecsInUse = List.of(codec);
    }

    @Override
    public void publish(M value) {
        try {
            if (!(codec.lends() && takeShortcut(value))) {
                offer(Message.of(value, codecsInUse));
            }
        } catch (InterfaceException e) {
            spec.ledger().on(null).error();
            throw e;
        }
    }

    private boolean takeShortcut(M value) {
        lock.lock();
        try {
            return fanout.takeShortcut(value);
        } finally {
            lock.unlock();
        }
    }

    private void offer(Message<M> message) {
        List<TopicLink> owing = List.of();
        lock.lock();
        try {
            if (makeRoom()) {
                fanout.publish(message);
                keepTicking();
                owing = fanout.linksToPoll();
            }
        } finally {
            lock.unlock();
        }
        if (!owing.isEmpty()) {
            poller.poll(owing);
        }
    }

    private List<TopicLink> nearlyFull() {
        lock.lock();
        try {
            return qos.overflow() == Qos.Overflow.BLOCK ? fanout.nearlyFull() : List.of();
        } finally {
            lock.unlock();
        }
    }

    /** Applies the overflow policy. Returns false if the new message is to be dropped. */
    private boolean makeRoom() {
        if (qos.overflow() != Qos.Overflow.DROP_OLDEST && !isClosing() && fanout.isFull()) {
            switch (qos.overflow()) {
                case DROP_NEWEST -> {
                    spec.events().dropped(null, 1, "a subscriber's queue is full");
                    return false;
                }
                case FAIL ->
                    throw new InterfaceException(
                            ErrorCode.RESOURCE_EXHAUSTED, "The " + spec + " has no room: a subscriber's queue is full");
                default -> {
                    // The wait ends: a subscriber makes room, or the timer finds it stuck.
                    if (!lock.await(System.nanoTime() + Long.MAX_VALUE / 2, () -> isClosing() || !fanout.isFull())) {
                        throw new InterfaceException(
                                ErrorCode.CANCELLED, "The " + spec + " was interrupted while it waited for room");
                    }
                }
            }
        }
        if (isClosing()) {
            throw spec.closedError();
        }
        return true;
    }

    /** Reads or changes the fanout, and then wakes whoever waits on it. */
    private <T> T locked(Supplier<T> action) {
        lock.lock();
        try {
            fanout.closeShortcut();
            return action.get();
        } finally {
            keepTicking();
            lock.unlockAndWake();
        }
    }

    private void change(Runnable action) {
        locked(() -> {
            action.run();
            return true;
        });
    }

    /** The timer runs only while some subscriber owes a receipt, so an idle publisher costs nothing. */
    private void keepTicking() {
        if (!ticking && fanout.needsTick()) {
            ticking = true;
            long lateFrom = Deadlines.after(LATE);
            spec.threads()
                    .after(
                            TICK,
                            () -> change(() -> {
                                ticking = false;
                                fanout.tick(stallNanos, Deadlines.remaining(lateFrom) < 0);
                            }));
        }
    }

    private void refreshCodecs() {
        List<PayloadCodec<M>> used = fanout.codecs();
        codecsInUse = used.isEmpty() ? List.of(codec) : used;
    }

    @Override
    public boolean awaitSubscribers(int count, Duration timeout) {
        long deadline = Deadlines.after(timeout);
        change(fanout::challenge);
        locked(() -> lock.await(
                Deadlines.earlier(deadline, Deadlines.after(ANSWER_PATIENCE)),
                () -> isClosing() || fanout.hasAnswers(count)));
        return locked(() ->
                lock.await(deadline, () -> isClosing() || fanout.subscriberCount() >= count) && !isClosing());
    }

    @Override
    public int subscriberCount() {
        return locked(fanout::subscriberCount);
    }

    @Override
    public long queueDepth() {
        return locked(fanout::backlog);
    }

    @Override
    public long droppedCount() {
        return spec.events().droppedCount();
    }

    @Override
    protected Binding bind(Route route) {
        Outlet<M> outlet = new Outlet<>(route, route.codec(codec));
        PublisherBinding binding = route.transport().advertise(spec.local(outlet.codec.encoding()), new Port(outlet));
        boolean broadcasts = route.transport().capabilities().contains(Capability.BROADCAST);
        change(() -> {
            fanout.addOutlet(outlet);
            refreshCodecs();
            if (broadcasts) {
                fanout.startBroadcast(outlet, binding);
            }
        });
        return binding;
    }

    @Override
    protected void withdraw(Route route) {
        change(() -> {
            fanout.removeOutlet(route);
            refreshCodecs();
        });
    }

    /** Asks for receipts, so that {@link #awaitFlushed} need not wait for the timer. */
    public void startFlush() {
        change(fanout::askForReceipts);
    }

    /** Waits until the subscribers have received what was published, and returns whether they have. */
    public boolean awaitFlushed(long deadline) {
        return locked(() -> lock.await(deadline, fanout::isFlushed));
    }

    @Override
    protected void stop() {
        startFlush();
    }

    @Override
    protected void drain(long deadline) {
        awaitFlushed(deadline);
        change(fanout::finish);
    }

    private final class Port extends TopicPresence implements PublisherPort {
        private final Outlet<M> outlet;

        Port(Outlet<M> outlet) {
            super(TopicPublisher.this.spec, outlet.route);
            this.outlet = outlet;
        }

        @Override
        protected void add(TopicLink link) {
            change(() -> {
                if (route.isOpen()) {
                    fanout.addLink(outlet, link);
                }
            });
        }

        @Override
        protected boolean remove(TopicLink link, boolean departed) {
            return locked(() -> fanout.removeLink(link, departed));
        }

        @Override
        void onControl(TopicLink from, Control control) {
            change(() -> fanout.onControl(from, control));
        }

        @Override
        public void onWritable() {
            change(fanout::pumpBroadcasts);
        }
    }
}
