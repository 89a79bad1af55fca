package io.polywire.grpc.internal.wire;

import io.grpc.Metadata;
import io.grpc.ServerCall;
import io.grpc.Status;
import io.polywire.spi.Reply;
import java.io.InputStream;

/** The server's end of a gRPC call. */
public final class ServerPipe extends Pipe {
    private final ServerCall<InputStream, InputStream> call;

    // Guarded by this.
    private boolean headersSent;
    private boolean closed;

    public ServerPipe(ServerCall<InputStream, InputStream> call, int maxMessageSize) {
        super(maxMessageSize);
        this.call = call;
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
                end(Status.OK, new Metadata(), receiver);
            }

            @Override
            public void onCancel() {
                end(Status.CANCELLED.withDescription("the connection was closed"), new Metadata(), receiver);
            }
        };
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
