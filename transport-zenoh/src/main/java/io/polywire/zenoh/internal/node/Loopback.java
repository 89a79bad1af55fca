package io.polywire.zenoh.internal.node;

import io.polywire.zenoh.internal.link.Limits;
import io.polywire.zenoh.internal.link.Pipe;
import io.polywire.zenoh.internal.session.Lane;
import io.polywire.zenoh.internal.wire.MalformedException;
import io.polywire.zenoh.internal.wire.NetworkCodec;
import io.polywire.zenoh.internal.wire.NetworkMessage;
import io.polywire.zenoh.internal.wire.WireReader;
import io.polywire.zenoh.internal.wire.WireWriter;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A session's pipe to itself, which makes it its own peer: no other class needs a case for local delivery. */
final class Loopback implements Pipe {
    private static final Logger LOG = LoggerFactory.getLogger(Loopback.class);
    private static final int TASK_BYTES = 128;

    private final Executor serial;
    private final Limits limits;
    private final AtomicLong waitingBytes = new AtomicLong();
    private volatile @Nullable Receiver receiver;
    private volatile boolean closed;

    Loopback(Executor serial, Limits limits) {
        this.serial = serial;
        this.limits = limits;
    }

    /** What was sent before this may be lost. */
    void start(Receiver newReceiver) {
        receiver = newReceiver;
    }

    @Override
    public boolean send(Lane lane, NetworkMessage... messages) {
        // This pipe cannot be closed for being full. Its small messages each answer one that did find room.
        if (closed || (lane != Lane.CONTROL && waitingBytes.get() >= limits.queue(lane))) {
            return false;
        }
        var out = new WireWriter();
        for (NetworkMessage message : messages) {
            NetworkCodec.write(message, out);
        }
        byte[] bytes = out.toArray();
        waitingBytes.addAndGet((long) bytes.length + TASK_BYTES);
        serial.execute(() -> deliver(bytes));
        return true;
    }

    private void deliver(byte[] bytes) {
        waitingBytes.addAndGet(-(long) bytes.length - TASK_BYTES);
        Receiver target = receiver;
        try {
            for (var in = new WireReader(bytes); target != null && in.remaining() > 0; ) {
                target.receive(NetworkCodec.read(in));
            }
        } catch (MalformedException e) {
            LOG.error("The Zenoh session cannot take a message of its own: {}", e.getMessage());
        }
    }

    @Override
    public boolean isCongested() {
        return waitingBytes.get() >= limits.queue(Lane.BULK);
    }

    void close() {
        Receiver target = receiver;
        if (!closed && target != null) {
            closed = true;
            serial.execute(() -> target.closed("the session is closed"));
        }
    }
}
