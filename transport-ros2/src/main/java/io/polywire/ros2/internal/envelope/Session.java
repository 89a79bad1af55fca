package io.polywire.ros2.internal.envelope;

import io.polywire.Peer;
import io.polywire.ros2.internal.rtps.Writer;
import io.polywire.ros2.internal.rtps.delivery.QueueSize;
import io.polywire.ros2.internal.rtps.delivery.RemoteEndpoint;
import io.polywire.ros2.internal.rtps.wire.Guid;
import io.polywire.ros2.internal.rtps.wire.GuidPrefix;
import io.polywire.ros2.internal.rtps.wire.ParameterList;
import io.polywire.spi.Caller;
import io.polywire.spi.support.PeerClock;
import java.net.InetSocketAddress;
import java.util.function.Predicate;

/** An unbroken, ordered conversation with one Polywire node, which may be this one. Thread-safe. */
final class Session {
    private static final QueueSize CONGESTED = new QueueSize(8192, 8 << 20);

    private final Writer writer;
    private final QueueSize full;
    private final Guid reader;
    private final int peerEpoch;
    private final Caller caller;
    private final PeerClock clock = new PeerClock();
    private final Predicate<RemoteEndpoint> audience;

    private volatile boolean open = true;

    Session(Writer writer, QueueSize full, RemoteEndpoint reader, int peerEpoch, Frame.Hello hello) {
        this.writer = writer;
        this.full = full;
        this.reader = reader.guid();
        this.peerEpoch = peerEpoch;
        this.audience = remote -> remote.guid().equals(this.reader);
        InetSocketAddress address = reader.route().address();
        var peer = new Peer(hello.module(), hello.moduleId(), address.getHostString() + ":" + address.getPort());
        this.caller = new Caller(peer, hello.maxMessageSize(), false);
        clock.observe(hello.stamp());
    }

    GuidPrefix prefix() {
        return reader.prefix();
    }

    Caller caller() {
        return caller;
    }

    PeerClock clock() {
        return clock;
    }

    boolean isOpen() {
        return open;
    }

    void close() {
        open = false;
    }

    /** Whether so much waits for the peer that only frames without a payload may be added. */
    boolean isFull() {
        return writer.isBehind(reader, full);
    }

    /** Whether enough waits for the peer that no more work should be started for it. */
    boolean isCongested() {
        return open && writer.isBehind(reader, CONGESTED);
    }

    /** Sends a frame unless the session has ended, and returns what {@link #withdraw} takes. */
    long send(Frame frame) {
        return open ? writer.write(ParameterList.EMPTY, FrameFormat.write(peerEpoch, frame), audience) : 0;
    }

    /** Stops a frame that has not arrived from being sent or repaired. */
    void withdraw(long sent) {
        writer.withdraw(sent);
    }
}
