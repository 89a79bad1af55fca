package io.polywire.ros2.internal.envelope;

import io.polywire.ros2.internal.rtps.Backpressure;
import io.polywire.ros2.internal.rtps.EndpointConfig;
import io.polywire.ros2.internal.rtps.Participant;
import io.polywire.ros2.internal.rtps.Writer;
import io.polywire.ros2.internal.rtps.delivery.EndpointListener;
import io.polywire.ros2.internal.rtps.delivery.QueueSize;
import io.polywire.ros2.internal.rtps.delivery.RemoteEndpoint;
import io.polywire.ros2.internal.rtps.delivery.Sample;
import io.polywire.ros2.internal.rtps.wire.EndpointQos;
import io.polywire.ros2.internal.rtps.wire.GuidPrefix;
import io.polywire.ros2.internal.rtps.wire.ParameterList;
import io.polywire.ros2.internal.rtps.wire.ParticipantData;
import io.polywire.spi.support.Escaping;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One reliable writer and reader that carry a {@link Session} with each Polywire node.
 *
 * <p>A lease can run out on one side only, and the other must then learn that frames were lost. So each side names its
 * end of a session with an epoch, greets with it, and takes only frames addressed to it. A greeting with a new epoch ends
 * the old session.
 */
final class Channel {
    private static final Logger LOG = LoggerFactory.getLogger(Channel.class);

    private static final String TYPE = "polywire::msg::dds_::Envelope_";
    private static final int ANY_EPOCH = 0;
    private static final int MAX_QUEUED_FRAMES = 1 << 16;
    private static final long MIN_QUEUE_BYTES = 128 << 20;

    /** What happens on a channel, on the event thread. */
    interface Listener {
        default void opened(Session session) {}

        void received(Session session, Frame frame);

        /** The peer has closed, or else the session was {@code lost}. */
        default void closed(Session session, boolean lost) {}
    }

    /** How far the greetings with one node have got. */
    private static final class Contact {
        int epoch;
        int peerEpoch;

        @Nullable
        RemoteEndpoint reader;

        Frame.@Nullable Hello hello;

        @Nullable
        Session session;
    }

    private final Participant participant;
    private final Identity identity;
    private final QueueSize full;
    private final Writer writer;
    private final String topic;

    // Owned by the event thread.
    private final Map<GuidPrefix, Contact> contacts = new HashMap<>();
    private final List<Listener> listeners = new ArrayList<>();
    private int lastEpoch;
    private long faults;

    /** Makes a channel. The event thread must not run before all listeners are added. */
    Channel(Participant participant, String topic, Identity identity) {
        this.participant = participant;
        this.identity = identity;
        this.topic = topic;
        long bytes = Math.max(MIN_QUEUE_BYTES, 4L * identity.maxMessageSize());
        full = new QueueSize(MAX_QUEUED_FRAMES / 2, bytes / 2);
        var config = new EndpointConfig(topic, TYPE, EndpointQos.of(true, false, 1), "", ParticipantData::isPolywire);
        writer = participant.createWriter(config, new QueueSize(MAX_QUEUED_FRAMES, bytes), new Outgoing());
        participant.createReader(config, new Incoming());
    }

    void addListener(Listener listener) {
        listeners.add(listener);
    }

    /** Sends one frame to the chosen readers, whatever their epoch. */
    void broadcast(Frame frame, Predicate<RemoteEndpoint> audience) {
        writer.write(ParameterList.EMPTY, FrameFormat.write(ANY_EPOCH, frame), audience);
    }

    Backpressure backpressure(QueueSize crowded, Duration patience, Predicate<GuidPrefix> concerned, Runnable onRoom) {
        return new Backpressure(participant, writer, crowded, patience, concerned, onRoom);
    }

    private Contact contact(RemoteEndpoint remote) {
        return contacts.computeIfAbsent(remote.prefix(), prefix -> {
            var contact = new Contact();
            contact.epoch = ++lastEpoch;
            return contact;
        });
    }

    /** Greets if the peer can hear, and opens the session if it has greeted too. */
    private void greet(Contact contact) {
        RemoteEndpoint reader = contact.reader;
        if (reader == null) {
            return;
        }
        var own = new Frame.Hello(System.nanoTime(), identity.maxMessageSize(), identity.module(), identity.moduleId());
        writer.write(
                ParameterList.EMPTY,
                FrameFormat.write(contact.epoch, own),
                to -> to.guid().equals(reader.guid()));
        if (contact.hello != null) {
            var session = new Session(writer, full, reader, contact.peerEpoch, contact.hello);
            contact.session = session;
            listeners.forEach(listener -> listener.opened(session));
        }
    }

    private void end(Contact contact, boolean lost) {
        Session session = contact.session;
        if (session != null) {
            contact.session = null;
            session.close();
            listeners.forEach(listener -> listener.closed(session, lost));
        }
    }

    private void forget(RemoteEndpoint remote, boolean lost) {
        Contact contact = contacts.remove(remote.prefix());
        if (contact != null) {
            end(contact, lost);
        }
    }

    /** Ends a session that has a hole in it, so that both sides fail its exchanges, and offers a new one. */
    private void restart(RemoteEndpoint remote, String fault) {
        if (Long.bitCount(++faults) == 1) {
            LOG.warn("Fault {} on {} with {}: {}", faults, topic, remote.route().address(), Escaping.printable(fault));
        }
        Contact contact = contacts.get(remote.prefix());
        if (contact != null && contact.session != null && contact.reader != null) {
            writer.discard(contact.reader.guid());
            end(contact, true);
            contact.epoch = ++lastEpoch;
            contact.hello = null;
            greet(contact);
        }
    }

    private void onFrame(Contact contact, int epoch, Frame frame) {
        Session session = contact.session;
        if (frame instanceof Frame.Hello hello) {
            if (contact.hello == null || contact.peerEpoch != epoch) {
                end(contact, true);
                contact.hello = hello;
                contact.peerEpoch = epoch;
                greet(contact);
            }
        } else if (session != null && (epoch == contact.epoch || epoch == ANY_EPOCH)) {
            for (Listener listener : listeners) {
                listener.received(session, frame);
            }
        }
    }

    private final class Outgoing implements EndpointListener {
        @Override
        public void matched(RemoteEndpoint reader) {
            Contact contact = contact(reader);
            if (contact.reader == null) {
                contact.reader = reader;
                greet(contact);
            }
        }

        @Override
        public void unmatched(RemoteEndpoint reader, boolean lost) {
            forget(reader, lost);
        }

        @Override
        public void dropped(RemoteEndpoint reader) {
            restart(reader, "it does not take what is sent to it");
        }
    }

    private final class Incoming implements EndpointListener {
        @Override
        public void received(RemoteEndpoint sender, Sample sample) {
            try {
                FrameFormat.Stamped stamped = FrameFormat.read(sample.payload());
                onFrame(contact(sender), stamped.epoch(), stamped.frame());
            } catch (IOException e) {
                restart(sender, "it sent " + e.getMessage());
            }
        }

        @Override
        public void unmatched(RemoteEndpoint sender, boolean lost) {
            forget(sender, lost);
        }

        @Override
        public void oversized(RemoteEndpoint sender, long sequence, int bytes) {
            restart(sender, "it sent " + bytes + " bytes, and max_message_size is " + identity.maxMessageSize());
        }
    }
}
