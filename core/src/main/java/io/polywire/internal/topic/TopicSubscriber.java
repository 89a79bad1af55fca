package io.polywire.internal.topic;

import io.polywire.InterfaceException;
import io.polywire.Subscriber;
import io.polywire.Topic;
import io.polywire.internal.chain.ChainedInterface;
import io.polywire.internal.chain.InterfaceSpec;
import io.polywire.internal.chain.Route;
import io.polywire.internal.codec.PayloadCodec;
import io.polywire.internal.threads.Workload;
import io.polywire.spi.Binding;
import io.polywire.spi.Payload;
import io.polywire.spi.SubscriberPort;
import io.polywire.spi.TopicLink;
import java.util.List;
import java.util.function.Consumer;

/** The subscriber of a topic: runs the callback over its {@link Inbox}. */
public final class TopicSubscriber<M> extends ChainedInterface implements Subscriber {
    private final PayloadCodec<M> codec;
    private final Consumer<M> callback;
    private final Workload workload = new Workload();
    private final Inbox<Port> inbox;

    public TopicSubscriber(InterfaceSpec spec, Topic<M> topic, Consumer<M> callback) {
        super(spec);
        this.codec = spec.codec("message", topic.messageType());
        this.callback = callback;
        Runnable drain = this::runCallbacks;
        this.inbox =
                new Inbox<>(topic.qos(), spec.events(), () -> spec.threads().dispatch(workload, drain));
    }

    private void runCallbacks() {
        long start = System.nanoTime();
        long count = inbox.consume(Port::deliver);
        workload.observe((System.nanoTime() - start) / Math.max(count, 1));
    }

    @Override
    public long queueDepth() {
        return inbox.size();
    }

    @Override
    public long droppedCount() {
        return spec.events().droppedCount();
    }

    @Override
    protected Binding bind(Route route) {
        Port port = new Port(route, route.codec(codec));
        return route.transport().subscribe(spec.local(port.here.encoding()), port);
    }

    @Override
    protected void withdraw(Route route) {
        inbox.unlinkAll(route);
    }

    @Override
    protected void stop() {
        inbox.close();
        detach();
    }

    @Override
    protected void drain(long deadline) {
        inbox.drain(deadline);
    }

    private final class Port extends TopicPresence implements SubscriberPort {
        private final PayloadCodec<M> here;

        Port(Route route, PayloadCodec<M> here) {
            super(TopicSubscriber.this.spec, route);
            this.here = here;
        }

        void deliver(Payload payload) {
            route.tally().count();
            M message;
            try {
                message = here.decode(payload);
            } catch (RuntimeException | Error e) {
                String cause = e instanceof InterfaceException known ? known.getMessage() : e.toString();
                route.tally().error();
                spec.events().misfit(route.protocol(), cause);
                spec.events().dropped(route.protocol(), 1, cause);
                return;
            }
            try {
                callback.accept(message);
            } catch (Throwable e) {
                route.tally().error();
                spec.events().callbackFailed(e);
            }
            Thread.interrupted();
        }

        @Override
        protected void add(TopicLink link) {
            inbox.link(route, link);
        }

        @Override
        protected boolean remove(TopicLink link, boolean departed) {
            return inbox.unlink(link);
        }

        @Override
        void onControl(TopicLink from, Control control) {
            if (control instanceof Control.Probe probe
                    && !inbox.onProbe(route.protocol(), from, probe)
                    && !spec.wants(from.peer())) {
                from.sendControl(new Control.Decline().encode());
            }
        }

        @Override
        public void onMessage(TopicLink from, long sequence, Payload payload) {
            inbox.offer(this, route.protocol(), from, sequence, payload);
        }

        @Override
        public void onMessages(TopicLink from, long firstSequence, List<Payload> payloads) {
            inbox.offer(this, route.protocol(), from, firstSequence, payloads.toArray(new Payload[0]));
        }

        @Override
        public boolean onForeignMessage(Payload payload) {
            return !route.isOpen()
                    || spec.options().moduleId().isPresent()
                    || inbox.offerForeign(this, route.protocol(), payload);
        }
    }
}
