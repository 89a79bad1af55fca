package io.polywire.testkit.inprocess;

import io.polywire.spi.Endpoint;
import io.polywire.spi.Payload;
import io.polywire.spi.PublisherPort;
import io.polywire.spi.SubscriberPort;
import io.polywire.spi.TopicLink;
import io.polywire.spi.TopicPort;

/** The two links between a publisher and a subscriber. */
final class TopicPairing implements Pairing {
    private final Member<PublisherPort> publisher;
    private final Member<SubscriberPort> subscriber;
    private final TopicLink toSubscriber;
    private final TopicLink toPublisher;

    TopicPairing(Member<PublisherPort> publisher, Member<SubscriberPort> subscriber) {
        this.publisher = publisher;
        this.subscriber = subscriber;
        this.toSubscriber = new End(subscriber);
        this.toPublisher = new End(publisher);
    }

    @Override
    public void begin() {
        subscriber.home().post(() -> subscriber.core().found(toPublisher));
        publisher.home().post(() -> publisher.core().found(toSubscriber));
    }

    @Override
    public void end(Member<?> leaver) {
        if (leaver.equals(publisher)) {
            subscriber.home().post(() -> subscriber.core().departed(toPublisher));
        } else {
            publisher.home().post(() -> publisher.core().departed(toSubscriber));
        }
    }

    private final class End implements TopicLink {
        private final Member<? extends TopicPort> target;

        End(Member<? extends TopicPort> target) {
            this.target = target;
        }

        @Override
        public Endpoint peer() {
            return target.endpoint();
        }

        @Override
        public void send(long sequence, Payload payload) {
            deliver(() -> subscriber.core().onMessage(toPublisher, sequence, payload.copy()));
        }

        @Override
        public void sendControl(byte[] control) {
            deliver(() -> target.core().onControl(target.equals(subscriber) ? toPublisher : toSubscriber, control));
        }

        private void deliver(Runnable delivery) {
            if (target.home().isUp()) {
                target.home().post(delivery);
            }
        }
    }
}
