package io.polywire.grpc.internal.wire;

import com.google.protobuf.MessageLite;
import io.grpc.Drainable;
import io.grpc.KnownLength;
import io.grpc.Metadata;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayDeque;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/**
 * One end of one gRPC call. Any thread may send, and never waits. gRPC itself would queue without bound for a peer that
 * does not read, so frames wait here, where they are counted.
 */
public abstract sealed class Pipe permits ClientPipe, ServerPipe {
    /** How much gRPC may hold before frames wait here. */
    static final int READY_BYTES = 256 << 10;

    /** Messages are handed on as they come, so gRPC is asked for them in the largest lots. */
    static final int LOT = 1 << 30;

    /** Four times core's window for a topic or a goal's feedback, so that only a faulty peer gets there. */
    private static final long BACKLOG_BYTES = 32L << 20;
    /** About what a waiting frame takes beside its bytes. */
    private static final int FRAME_OVERHEAD = 16;

    /** Hears of what arrives, one event at a time. */
    public interface Receiver {
        /** Takes a message, and owns its array. Throwing ends the call with {@code INVALID_ARGUMENT}. */
        void onMessage(byte[] message) throws IOException;

        /** The client has sent its last message. */
        default void onHalfClose() {}

        /** The call is over. This is the last event. */
        void onEnd(Status status, Metadata trailers);
    }

    private record Ending(Status status, Metadata trailers) {}

    private final long mostWaiting;
    private final AtomicBoolean ended = new AtomicBoolean();
    private volatile @Nullable Status failure;

    // Guarded by this, as are the gRPC call's sending methods.
    private final ArrayDeque<MessageLite> waiting = new ArrayDeque<>(0);
    private long waitingBytes;
    private boolean finished;
    private @Nullable Ending due;

    // Owned by the thread that receives.
    private int received;

    Pipe(int maxMessageSize) {
        mostWaiting = BACKLOG_BYTES + 2L * maxMessageSize;
    }

    abstract void request(int messages);

    abstract boolean isReady();

    abstract void write(InputStream message);

    /** Ends the sending in good order. */
    abstract void complete(Status status, Metadata trailers);

    /** Ends the call, even after {@link #complete}. */
    abstract void cancel(Status status);

    /** Sends a frame of a stream. After the end it does nothing. */
    public final synchronized void send(MessageLite frame) {
        if (finished) {
            return;
        }
        if (waiting.isEmpty() && isReady()) {
            write(new Bytes(frame.toByteArray()));
        } else if (waitingBytes < mostWaiting) {
            waiting.add(frame);
            waitingBytes += frame.getSerializedSize() + FRAME_OVERHEAD;
        } else {
            fail(Status.UNAVAILABLE.withDescription("the peer has left " + waitingBytes + " bytes unread"));
        }
    }

    /** Sends the only message of a unary call, and finishes. */
    public final synchronized void sendOnly(byte[] message) {
        if (!finished) {
            write(new Bytes(message));
            finish();
        }
    }

    /** Ends the sending, after the frames that wait. */
    public final void finish() {
        finishWith(Status.OK, new Metadata());
    }

    final synchronized void finishWith(Status status, Metadata trailers) {
        if (!finished) {
            finished = true;
            due = new Ending(status, trailers);
            onReady();
        }
    }

    /** Ends the call now. The receiver hears of it later, with this status. */
    public final synchronized void fail(Status status) {
        if (failure == null) {
            failure = status;
            discard();
            cancel(status);
        }
    }

    private synchronized void discard() {
        finished = true;
        due = null;
        waiting.clear();
    }

    final synchronized void onReady() {
        while (!waiting.isEmpty() && isReady()) {
            MessageLite frame = waiting.remove();
            waitingBytes -= frame.getSerializedSize() + FRAME_OVERHEAD;
            write(new Bytes(frame.toByteArray()));
        }
        Ending ending = due;
        if (ending != null && waiting.isEmpty()) {
            due = null;
            complete(ending.status(), ending.trailers());
        }
    }

    /** Returns whether the receiver is still told of what arrives. */
    final boolean isHeard() {
        return failure == null;
    }

    final void deliver(InputStream message, Receiver receiver) {
        if (!isHeard()) {
            return;
        }
        if (++received == LOT) {
            received = 0;
            request(LOT);
        }
        try {
            receiver.onMessage(read(message));
        } catch (IOException e) {
            fail(Status.INVALID_ARGUMENT.withDescription("a gRPC message is not valid: " + e.getMessage()));
        } catch (StatusRuntimeException overTheLimitOnceInflated) {
            fail(overTheLimitOnceInflated.getStatus());
        }
    }

    private static byte[] read(InputStream message) throws IOException {
        if (!(message instanceof KnownLength)) {
            return message.readAllBytes();
        }
        byte[] bytes = new byte[message.available()];
        message.readNBytes(bytes, 0, bytes.length);
        return bytes;
    }

    final void end(Status status, Metadata trailers, Receiver receiver) {
        if (ended.compareAndSet(false, true)) {
            discard();
            Status own = failure;
            receiver.onEnd(own != null ? own : status, trailers);
        }
    }

    /** Lets gRPC take the array in one piece. */
    private static final class Bytes extends ByteArrayInputStream implements KnownLength, Drainable {
        Bytes(byte[] bytes) {
            super(bytes);
        }

        @Override
        public int drainTo(OutputStream target) throws IOException {
            return (int) transferTo(target);
        }
    }
}
