package io.polywire.broker;

import io.polywire.spi.Endpoint;
import io.polywire.spi.support.EndpointFormat;
import java.io.IOException;
import java.net.ProtocolException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One message on the broker: a version, a kind, the sender's id, and then the kind's own fields, big-endian. */
@SuppressWarnings("ByteBufferBackingArray") // Each buffer comes from start(), which allocates it.
sealed interface Packet {
    byte VERSION = 1;
    int HEAD = 2 + NodeId.BYTES;

    /** Returns the packet as this node sends it. */
    byte[] encode(NodeId from);

    /** A packet with its sender. */
    record Received(NodeId from, Packet packet) {}

    /** Reads a packet. Empty for a kind that a later release has added. */
    static Optional<Received> decode(byte[] bytes) throws IOException {
        ByteBuffer in = ByteBuffer.wrap(bytes);
        try {
            byte version = in.get();
            if (version != VERSION) {
                throw new ProtocolException("a packet of version " + version + ", not " + VERSION);
            }
            byte kind = in.get();
            NodeId from = new NodeId(in.getLong(), in.getInt());
            Packet packet = switch (kind) {
                case Segment.KIND ->
                    new Segment(
                            in.getInt(),
                            in.getInt(),
                            in.getLong(),
                            in.getLong(),
                            in.getLong(),
                            in.get(),
                            in.get(),
                            in.slice());
                case Close.KIND -> new Close(in.getInt(), in.getInt(), in.getLong());
                case Announce.KIND -> Announce.read(in);
                case Echo.KIND -> new Echo();
                case Ask.KIND ->
                    new Ask(in.getLong(), in.hasRemaining() ? EndpointFormat.read(Fields.counted(in)) : null);
                case Answer.KIND -> Answer.read(in);
                default -> null;
            };
            return Optional.ofNullable(packet).map(known -> new Received(from, known));
        } catch (BufferUnderflowException e) {
            throw new ProtocolException("a packet that is cut short");
        }
    }

    private static ByteBuffer start(byte kind, NodeId from, int size) {
        return ByteBuffer.allocate(HEAD + size)
                .put(VERSION)
                .put(kind)
                .putLong(from.instance())
                .putInt(from.epoch());
    }

    /**
     * A piece of a session's stream; without data, an acknowledgement or a heartbeat.
     *
     * @param token the sender's number for the session, greater for each later session
     * @param peerToken the receiver's number for it, or 0 while the sender has not heard from it
     * @param sequence this segment's number, from 0; without data, the next segment's
     * @param acknowledged how many segments the sender has taken in
     * @param stamp the sender's {@link System#nanoTime()}
     * @param window how many segments may be under way to the sender
     */
    record Segment(
            int token,
            int peerToken,
            long sequence,
            long acknowledged,
            long stamp,
            byte window,
            byte flags,
            ByteBuffer data)
            implements Packet {
        static final byte KIND = 1;
        static final int MAX_DATA = 60 << 10;
        /** Asks for an acknowledgement at once. */
        static final byte PING = 1;
        /** Asks for all that is unacknowledged again. */
        static final byte REPEAT = 2;

        @Override
        public byte[] encode(NodeId from) {
            return start(KIND, from, 34 + data.remaining())
                    .putInt(token)
                    .putInt(peerToken)
                    .putLong(sequence)
                    .putLong(acknowledged)
                    .putLong(stamp)
                    .put(window)
                    .put(flags)
                    .put(data.duplicate())
                    .array();
        }
    }

    /**
     * Ends a session.
     *
     * @param acknowledged how many segments the sender took in, for good; or {@link #FORGOTTEN}
     */
    record Close(int token, int peerToken, long acknowledged) implements Packet {
        static final byte KIND = 2;
        static final long FORGOTTEN = Long.MAX_VALUE;

        @Override
        public byte[] encode(NodeId from) {
            return start(KIND, from, 16)
                    .putInt(token)
                    .putInt(peerToken)
                    .putLong(acknowledged)
                    .array();
        }
    }

    /** Tells all nodes of interfaces, by {@link Directory#key}. */
    record Announce(List<Long> keys) implements Packet {
        static final byte KIND = 3;
        static final int MAX_KEYS = Segment.MAX_DATA / Long.BYTES;

        static Announce read(ByteBuffer in) {
            List<Long> keys = new ArrayList<>();
            while (in.hasRemaining() && keys.size() < MAX_KEYS) {
                keys.add(in.getLong());
            }
            return new Announce(keys);
        }

        @Override
        public byte[] encode(NodeId from) {
            ByteBuffer out = start(KIND, from, keys.size() * Long.BYTES);
            keys.forEach(out::putLong);
            return out.array();
        }
    }

    /** What a node sends to itself, to see that the broker still forwards. */
    record Echo() implements Packet {
        static final byte KIND = 4;

        @Override
        public byte[] encode(NodeId from) {
            return start(KIND, from, 0).array();
        }
    }

    /**
     * Asks a node a question, outside any session.
     *
     * @param claim a server that the sender wants to start; null to ask for the list of interfaces
     */
    record Ask(long id, @Nullable Endpoint claim) implements Packet {
        static final byte KIND = 5;

        @Override
        public byte[] encode(NodeId from) {
            if (claim == null) {
                return start(KIND, from, Long.BYTES).putLong(id).array();
            }
            byte[] json = EndpointFormat.write(claim);
            return Fields.putCounted(
                            start(KIND, from, Long.BYTES + Fields.sizeOf(json)).putLong(id), json)
                    .array();
        }
    }

    /**
     * Answers an {@link Ask}.
     *
     * @param last whether no further part follows
     * @param endpoints the sender's interfaces; for a claim, its server that stands in the way, if any
     */
    record Answer(long id, boolean last, List<Endpoint> endpoints) implements Packet {
        static final byte KIND = 6;

        static Answer read(ByteBuffer in) throws IOException {
            long id = in.getLong();
            boolean last = in.get() != 0;
            List<Endpoint> endpoints = new ArrayList<>();
            while (in.hasRemaining()) {
                endpoints.add(EndpointFormat.read(Fields.counted(in)));
            }
            return new Answer(id, last, endpoints);
        }

        /** Cuts an answer into parts that are each about the size of a segment at most. */
        static List<Answer> inParts(long id, List<Endpoint> endpoints) {
            List<Answer> parts = new ArrayList<>();
            int first = 0;
            int size = 0;
            for (int i = 0; i < endpoints.size(); i++) {
                int next = Fields.sizeOf(EndpointFormat.write(endpoints.get(i)));
                if (size > 0 && size + next > Segment.MAX_DATA) {
                    parts.add(new Answer(id, false, endpoints.subList(first, i)));
                    first = i;
                    size = 0;
                }
                size += next;
            }
            parts.add(new Answer(id, true, endpoints.subList(first, endpoints.size())));
            return parts;
        }

        @Override
        public byte[] encode(NodeId from) {
            List<byte[]> json = endpoints.stream().map(EndpointFormat::write).toList();
            ByteBuffer out = start(
                    KIND,
                    from,
                    Long.BYTES + 1 + json.stream().mapToInt(Fields::sizeOf).sum());
            out.putLong(id).put((byte) (last ? 1 : 0));
            json.forEach(each -> Fields.putCounted(out, each));
            return out.array();
        }
    }
}
