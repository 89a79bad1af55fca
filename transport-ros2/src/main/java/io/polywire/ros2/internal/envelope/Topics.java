package io.polywire.ros2.internal.envelope;

import io.polywire.InterfaceType;
import io.polywire.ros2.internal.rtps.Backpressure;
import io.polywire.ros2.internal.rtps.Participant;
import io.polywire.ros2.internal.rtps.delivery.QueueSize;
import io.polywire.ros2.internal.rtps.wire.Guid;
import io.polywire.ros2.internal.rtps.wire.GuidPrefix;
import io.polywire.spi.Binding;
import io.polywire.spi.Endpoint;
import io.polywire.spi.Payload;
import io.polywire.spi.PublisherBinding;
import io.polywire.spi.PublisherPort;
import io.polywire.spi.SubscriberPort;
import io.polywire.spi.TopicLink;
import io.polywire.spi.TopicPort;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Links local publishers and subscribers with those of Polywire peers. */
final class Topics implements Channel.Listener {
    /** Above what core leaves unacknowledged on one link, so that a single reliable publisher is paced by core alone. */
    private static final QueueSize CROWDED = new QueueSize(8192, 12 << 20);

    /** A running node acknowledges at once, however slow its subscribers are. So this only waits out a frozen one. */
    private static final Duration PATIENCE = Duration.ofMillis(250);

    private record Member(int handle, TopicPort port, Watch<TopicLink> watch) {}

    private final Participant participant;
    private final Channel channel;
    private final Directory directory;

    // Owned by the event thread.
    private final Map<Integer, Member> members = new HashMap<>();
    private final Map<String, List<Member>> byName = new HashMap<>();

    Topics(Participant participant, Channel channel, Directory directory) {
        this.participant = participant;
        this.channel = channel;
        this.directory = directory;
    }

    Binding subscribe(Endpoint endpoint, SubscriberPort port) {
        Member member = join(endpoint, InterfaceType.PUBLISHER, port);
        return () -> leave(member);
    }

    PublisherBinding advertise(Endpoint endpoint, PublisherPort port) {
        Member member = join(endpoint, InterfaceType.SUBSCRIBER, port);
        Backpressure backpressure = channel.backpressure(
                CROWDED, PATIENCE, node -> member.watch().nodes().contains(node), port::onWritable);
        return new PublisherBinding() {
            @Override
            public boolean broadcast(long sequence, Payload payload) {
                Set<GuidPrefix> nodes = member.watch().nodesTaking(payload.size());
                if (nodes.isEmpty()) {
                    return true;
                } else if (!backpressure.hasRoom()) {
                    return false;
                }
                Set<Guid> stuck = backpressure.behind();
                channel.broadcast(
                        new Frame.Publish(member.handle(), Frame.Publish.EVERY_SUBSCRIBER, sequence, payload),
                        reader -> nodes.contains(reader.prefix()) && !stuck.contains(reader.guid()));
                return true;
            }

            @Override
            public void close() {
                leave(member);
            }
        };
    }

    @Override
    public void received(Session session, Frame frame) {
        if (frame instanceof Frame.Publish publish) {
            Announced publisher = directory.find(session, publish.publisher());
            if (publisher != null) {
                deliver(publisher, publish);
            }
        } else if (frame instanceof Frame.Control control) {
            Announced from = directory.find(session, control.from());
            Member to = members.get(control.to());
            TopicLink link = from == null || to == null ? null : to.watch().linkTo(from);
            if (to != null && link != null) {
                to.port().onControl(link, control.bytes());
            }
        }
    }

    private void deliver(Announced publisher, Frame.Publish publish) {
        List<Member> named = byName.getOrDefault(publisher.endpoint().name(), List.of());
        for (int i = 0; i < named.size(); i++) {
            Member member = named.get(i);
            TopicLink link = member.watch().linkTo(publisher);
            boolean meant =
                    publish.subscriber() == Frame.Publish.EVERY_SUBSCRIBER || publish.subscriber() == member.handle();
            if (meant && link != null && member.port() instanceof SubscriberPort subscriber) {
                // Only the last may have the array itself: a receiver is free to change it.
                Payload payload = i == named.size() - 1
                        ? publish.payload()
                        : publish.payload().copy();
                subscriber.onMessage(link, publish.sequence(), payload);
            }
        }
    }

    private Member join(Endpoint endpoint, InterfaceType wanted, TopicPort port) {
        int handle = directory.newHandle();
        var member =
                new Member(handle, port, new Watch<>(endpoint.name(), wanted, port, peer -> new ToPeer(handle, peer)));
        participant.execute(() -> {
            members.put(handle, member);
            byName.computeIfAbsent(endpoint.name(), name -> new ArrayList<>(1)).add(member);
            directory.announce(handle, endpoint);
            directory.watch(member.watch());
        });
        return member;
    }

    private void leave(Member member) {
        participant.execute(() -> {
            members.remove(member.handle());
            Directory.removeFrom(byName, member.watch().name(), member);
            directory.unwatch(member.watch());
            directory.withdraw(member.handle());
        });
    }

    private static final class ToPeer implements TopicLink {
        private final int handle;
        private final Announced peer;

        ToPeer(int handle, Announced peer) {
            this.handle = handle;
            this.peer = peer;
        }

        @Override
        public Endpoint peer() {
            return peer.endpoint();
        }

        @Override
        public void send(long sequence, Payload payload) {
            if (!peer.session().isFull()) {
                peer.session().send(new Frame.Publish(handle, peer.handle(), sequence, payload));
            }
        }

        @Override
        public void sendControl(byte[] control) {
            peer.session().send(new Frame.Control(handle, peer.handle(), control));
        }
    }
}
