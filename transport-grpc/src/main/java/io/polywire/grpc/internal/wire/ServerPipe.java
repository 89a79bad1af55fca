package io.polywire.grpc.internal.wire;

import com.google.protobuf.MessageLite;
import io.grpc.Metadata;
import io.grpc.ServerCall;
import io.grpc.Status;
import io.polywire.spi.Reply;
import java.io.InputStream;

/** The server's end of a gRPC call. */
public final class ServerPipe extends Pipe {
    private final ServerCall<InputStream, InputStream> call;
    private final UnreadReplies unread;

    // Guarded by this.
    private boolean headersSent;
    private boolean closed;
    private long counted;
    private boolean released;

    public ServerPipe(ServerCall<InputStream, InputStream> call, UnreadReplies unread, int maxMessageSize) {
        super(maxMessageSize);
        this.call = call;
        this.unread = unread;
    }

    /** Starts to receive, and returns the listener that gRPC asks for. */
    public ServerCall.Listener<InputStream> start(Receiver receiver) {
        call.setOnReadyThreshold(READY_BYTES);
        request(LOT);
        return new ServerCall.Listener<>() {
            @Override
            public void onMessage(InputStream message) {
                deliver(message, receiver);
            }

            @Override
            public void onHalfClose() {
                if (isHeard()) {
                    receiver.onHalfClose();
                }
            }

            @Override
            public void onReady() {
                ServerPipe.this.onReady();
            }

            @Override
            public void onComplete() {
                release();
                end(Status.OK, new Metadata(), receiver);
            }

            @Override
            public void onCancel() {
                release();
                end(Status.CANCELLED.withDescription("the connection was closed"), new Metadata(), receiver);
            }
        };
    }

    /** Sends the reply of a unary call, and finishes. */
    public void reply(byte[] message) {
        count(message.length);
        sendOnly(message);
    }

    /** Sends the last frame of a stream, and finishes. */
    public void reply(MessageLite frame) {
        count(frame.getSerializedSize());
        send(frame);
        finish();
    }

    /** Returns whether so many replies wait on this call's connection that no further handler should start. */
    public boolean isCongested() {
        return unread.isCongested();
    }

    private synchronized void count(int bytes) {
        if (!released) {
            counted += bytes;
            unread.add(bytes);
        }
    }

    /** gRPC reports a call's end only once it has written, or dropped, all that was sent. */
    private synchronized void release() {
        released = true;
        unread.add(-counted);
        counted = 0;
    }

    /** Ends the call with an exchange's failure, after the frames that wait. */
    public void finish(Reply failure) {
        finishWith(Statuses.statusOf(failure), Statuses.trailersOf(failure.kind()));
    }

    /** Fails the call and tells the receiver at once, since a peer that is silent may never take the status. */
    public void sever(String reason, Receiver receiver) {
        Status status = Status.UNAVAILABLE.withDescription(reason);
        fail(status);
        end(status, new Metadata(), receiver);
    }

    @Override
    void request(int messages) {
        call.request(messages);
    }

    @Override
    boolean isReady() {
        return call.isReady();
    }

    @Override
    void write(InputStream message) {
        if (!headersSent) {
            headersSent = true;
            call.sendHeaders(new Metadata());
        }
        call.sendMessage(message);
    }

    @Override
    void complete(Status status, Metadata trailers) {
        if (!closed) {
            closed = true;
            call.close(status, trailers);
        }
    }

    @Override
    void cancel(Status status) {
        boolean lost = status.getCode() == Status.Code.UNAVAILABLE;
        complete(status, Statuses.trailersOf(lost ? Reply.Kind.LOST : Reply.Kind.ERROR));
    }
}
