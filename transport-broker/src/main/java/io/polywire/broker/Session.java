package io.polywire.broker;

import io.polywire.broker.Packet.Segment;
import io.polywire.spi.support.PeerClock;
import java.io.IOException;
import java.net.ProtocolException;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An ordered stream of frames each way between two nodes, over a broker that may drop messages.
 *
 * <p>The receiver's window bounds what the broker has to hold for it, whatever the size of the frames. What the broker
 * drops is sent again, and taken in once.
 */
final class Session {
    static final int LEAST_WINDOW = 2;
    static final int MOST_WINDOW = 32;

    /** What a session needs of its node. */
    interface Host {
        /** Returns how many segments each peer may have under way to this node. */
        int window();

        /** Takes note that a packet has gone through the broker and an answer has come back. */
        void onRoundTrip();

        /** Ends a session, unless it has ended. */
        void end(Session session, Ending ending);
    }

    final NodeId peer;
    final int token;

    private final Connection connection;
    private final Loop loop;
    private final Host host;
    private final SendQueue queue = new SendQueue();
    private final ArrayDeque<byte[]> unacknowledged = new ArrayDeque<>();
    private final FrameAssembler assembler;
    private final PeerClock clock = new PeerClock();
    private final Runnable scheduledFlush = this::runScheduledFlush;

    private int peerToken;
    private int peerWindow = LEAST_WINDOW;
    private long sent;
    private boolean flushScheduled;
    private boolean ended;

    private long taken;
    private long takenAndTold;
    private int toldWindow = LEAST_WINDOW;
    private boolean askedForRepeat;
    private boolean heardSinceTick;
    private long heardAt = System.nanoTime();
    private long clockOffset;

    Session(NodeId peer, int token, Connection connection, Loop loop, Host host, int maxMessageSize) {
        this.peer = peer;
        this.token = token;
        this.connection = connection;
        this.loop = loop;
        this.host = host;
        this.assembler = new FrameAssembler(maxMessageSize);
    }

    /** Returns the peer's number for this session, or 0 if it has not been heard yet. */
    int peerToken() {
        return peerToken;
    }

    boolean hasEnded() {
        return ended;
    }

    long backlog() {
        return queue.weight();
    }

    boolean isFlushed() {
        return queue.isEmpty() && unacknowledged.isEmpty();
    }

    long silentNanos() {
        return System.nanoTime() - heardAt;
    }

    /** Turns a time on the peer's clock into one on this process's. */
    long toLocalTime(long peerTime) {
        return peerTime + clockOffset;
    }

    /** Queues a frame. Those that the loop queues in one go share a segment. */
    void send(Frame frame, SendQueue.@Nullable Ticket ticket) {
        if (!ended) {
            queue.add(frame, ticket);
            flushScheduled = flushScheduled || loop.post(scheduledFlush);
        }
    }

    private void runScheduledFlush() {
        flushScheduled = false;
        flush();
    }

    /** Sends as much as the peer's window has room for. */
    void flush() {
        while (!ended && !queue.isEmpty() && unacknowledged.size() < peerWindow) {
            ByteBuffer data = queue.take(sent);
            if (data.hasRemaining()) {
                byte[] packet = segment((byte) 0, data);
                unacknowledged.add(packet);
                transmit(packet, sent++);
            }
        }
    }

    private byte[] segment(byte flags, ByteBuffer data) {
        takenAndTold = taken;
        toldWindow = host.window();
        return new Segment(token, peerToken, sent, taken, System.nanoTime(), (byte) toldWindow, flags, data)
                .encode(connection.self());
    }

    /** An inbox that has lost its subscriber never gets one again, so nothing first sent from now on can arrive. */
    private void transmit(byte[] packet, long firstUnsent) {
        connection.send(
                peer,
                packet,
                proven -> host.end(
                        this,
                        new Ending(
                                "it is no longer connected to the broker",
                                proven ? firstUnsent : Long.MAX_VALUE,
                                false)));
    }

    private void sendEmpty(byte flags) {
        transmit(segment(flags, ByteBuffer.allocate(0)), sent);
    }

    /** Takes a segment of this session, and passes on the frames that it completes. */
    void receive(Segment segment, Conversation frames) throws IOException {
        peerToken = segment.token();
        heardAt = System.nanoTime();
        heardSinceTick = true;
        clockOffset = clock.observe(segment.stamp()) - segment.stamp();
        peerWindow = Math.max(LEAST_WINDOW, Math.min(segment.window(), MOST_WINDOW));
        acknowledge(segment.acknowledged());
        if ((segment.flags() & Segment.REPEAT) != 0) {
            List.copyOf(unacknowledged).forEach(packet -> transmit(packet, sent));
        }
        if (segment.sequence() == taken && segment.data().hasRemaining()) {
            taken++;
            askedForRepeat = false;
            for (Frame frame = assembler.next(segment.data()); frame != null; frame = assembler.next(segment.data())) {
                frames.onFrame(frame);
            }
        }
        flush();
        if (segment.sequence() > taken && !askedForRepeat) {
            askedForRepeat = true;
            sendEmpty(Segment.REPEAT);
        } else if ((segment.flags() & Segment.PING) != 0 || taken - takenAndTold >= toldWindow / 2) {
            sendEmpty((byte) 0);
        }
    }

    private void acknowledge(long count) throws ProtocolException {
        if (count > sent) {
            throw new ProtocolException("an acknowledgement of more than was sent");
        }
        while (sent - unacknowledged.size() < count) {
            unacknowledged.remove();
            host.onRoundTrip();
        }
    }

    /** Asks for an acknowledgement. The ping also shows the peer any segment that was lost at the stream's end. */
    void ping() {
        flush();
        sendEmpty(Segment.PING);
    }

    void tick() {
        if (!heardSinceTick || !unacknowledged.isEmpty()) {
            ping();
        }
        heardSinceTick = false;
        askedForRepeat = false;
    }

    /** Stops for good, and returns the packet that tells the peer. */
    Packet.Close end() {
        ended = true;
        queue.clear();
        unacknowledged.clear();
        return new Packet.Close(token, peerToken, taken);
    }
}
