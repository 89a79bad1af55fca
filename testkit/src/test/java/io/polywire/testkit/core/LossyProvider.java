package io.polywire.testkit.core;

import io.polywire.ProtocolType;
import io.polywire.spi.Binding;
import io.polywire.spi.Capability;
import io.polywire.spi.Endpoint;
import io.polywire.spi.LocalEndpoint;
import io.polywire.spi.Payload;
import io.polywire.spi.PublisherBinding;
import io.polywire.spi.PublisherPort;
import io.polywire.spi.Scheduler;
import io.polywire.spi.SubscriberPort;
import io.polywire.spi.TopicLink;
import io.polywire.spi.TopicPort;
import io.polywire.spi.Transport;
import io.polywire.spi.TransportContext;
import io.polywire.spi.TransportProvider;
import io.polywire.testkit.inprocess.InProcessProvider;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** The in-process transport, made to broadcast and to misbehave in every way that the SPI allows for topics. */
final class LossyProvider implements TransportProvider {
    /**
     * The chance of each fault, per message or piece of control data.
     *
     * @param mishap of each of: dropped, duplicated, overtaken, and refused by a full broadcast queue
     * @param linkLoss of the sender's link being lost for a moment
     */
    record Faults(long seed, double mishap, double linkLoss) {
        static final Faults NONE = new Faults(0, 0, 0);
    }

    private static final Duration MOMENT = Duration.ofMillis(5);

    private final InProcessProvider inner = new InProcessProvider();
    private final Faults faults;
    private final boolean broadcasts;
    private final Random random;

    LossyProvider(Faults faults, boolean broadcasts) {
        this.faults = faults;
        this.broadcasts = broadcasts;
        this.random = new Random(faults.seed());
    }

    @Override
    public ProtocolType protocol() {
        return inner.protocol();
    }

    @Override
    public Transport create(TransportContext context) {
        return new ForwardingTransport(inner.create(context)) {
            @Override
            public Set<Capability> capabilities() {
                return broadcasts ? Set.of(Capability.BROADCAST) : Set.of();
            }

            @Override
            public PublisherBinding advertise(LocalEndpoint local, PublisherPort port) {
                Side side = new Side(port, context.scheduler());
                Binding binding = super.advertise(local, side);
                return new PublisherBinding() {
                    @Override
                    public boolean broadcast(long sequence, Payload payload) {
                        if (happens(faults.mishap())) {
                            context.scheduler().execute(port::onWritable);
                            return false;
                        }
                        side.current.keySet().forEach(to -> side.carry(to, () -> to.send(sequence, payload)));
                        return true;
                    }

                    @Override
                    public void close() {
                        binding.close();
                    }
                };
            }

            @Override
            public Binding subscribe(LocalEndpoint local, SubscriberPort port) {
                return super.subscribe(local, new Side(port, context.scheduler()));
            }
        };
    }

    private boolean happens(double chance) {
        return random.nextDouble() < chance;
    }

    /** Stands between a port of core and the inner transport. Its lock orders what core hears of links. */
    private final class Side implements PublisherPort, SubscriberPort {
        /** For each inner link, the one that core knows it by; empty while that is lost. */
        final Map<TopicLink, Optional<TopicLink>> current = new ConcurrentHashMap<>();

        private final TopicPort core;
        private final Scheduler scheduler;

        Side(TopicPort core, Scheduler scheduler) {
            this.core = core;
            this.scheduler = scheduler;
        }

        void carry(TopicLink to, Runnable sending) {
            if (happens(faults.linkLoss())) {
                scheduler.execute(() -> loseForAMoment(to));
            } else if (happens(faults.mishap())) {
                scheduler.after(MOMENT, sending);
            } else if (!happens(faults.mishap())) {
                sending.run();
                if (happens(faults.mishap())) {
                    scheduler.after(Duration.ZERO, sending);
                }
            }
        }

        private synchronized void loseForAMoment(TopicLink link) {
            known(link).ifPresent(known -> {
                current.put(link, Optional.empty());
                core.lost(known, "a fault was injected");
                scheduler.after(MOMENT, () -> restore(link));
            });
        }

        private synchronized void restore(TopicLink link) {
            if (current.containsKey(link)) {
                found(link);
            }
        }

        private Optional<TopicLink> known(TopicLink link) {
            return current.getOrDefault(link, Optional.empty());
        }

        @Override
        public synchronized void found(TopicLink link) {
            TopicLink fresh = new TopicLink() {
                @Override
                public Endpoint peer() {
                    return link.peer();
                }

                @Override
                public void send(long sequence, Payload payload) {
                    carry(link, () -> link.send(sequence, payload));
                }

                @Override
                public void sendControl(byte[] control) {
                    carry(link, () -> link.sendControl(control));
                }
            };
            current.put(link, Optional.of(fresh));
            core.found(fresh);
        }

        @Override
        public synchronized void departed(TopicLink link) {
            current.remove(link).ifPresent(core::departed);
        }

        @Override
        public synchronized void lost(TopicLink link, String reason) {
            current.remove(link).ifPresent(known -> core.lost(known, reason));
        }

        @Override
        public void onControl(TopicLink from, byte[] control) {
            known(from).ifPresent(known -> core.onControl(known, control));
        }

        @Override
        public void onMessage(TopicLink from, long sequence, Payload payload) {
            known(from).ifPresent(known -> ((SubscriberPort) core).onMessage(known, sequence, payload));
        }

        @Override
        public boolean onForeignMessage(Payload payload) {
            return ((SubscriberPort) core).onForeignMessage(payload);
        }

        @Override
        public void onWritable() {
            ((PublisherPort) core).onWritable();
        }

        @Override
        public void onDropped(long count, String reason) {
            core.onDropped(count, reason);
        }

        @Override
        public void unreachable(String reason) {
            core.unreachable(reason);
        }
    }
}
