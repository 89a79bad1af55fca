package io.polywire.grpc.internal.dial;

import io.grpc.Metadata;
import io.grpc.Status;
import io.polywire.grpc.internal.wire.ClientPipe;
import io.polywire.grpc.internal.wire.Frames;
import io.polywire.grpc.internal.wire.Headers;
import io.polywire.grpc.internal.wire.Pipe;
import io.polywire.grpc.internal.wire.Statuses;
import io.polywire.proto.v1.CallRequest;
import io.polywire.spi.Endpoint;
import io.polywire.spi.Exchange;
import io.polywire.spi.Reply;
import io.polywire.spi.ReplySink;
import io.polywire.spi.Request;
import io.polywire.spi.Signal;

/** A call or a goal as one gRPC call. Signals come from any thread, and gRPC's events one at a time. */
abstract class DialedExchange implements Exchange, Pipe.Receiver {
    final ClientPipe pipe;
    final ReplySink replies;
    private final Connection connection;
    private volatile boolean abandoned;

    DialedExchange(Connection connection, ClientPipe pipe, ReplySink replies) {
        this.connection = connection;
        this.pipe = pipe;
        this.replies = replies;
    }

    /** Gives core the end, unless none is due. */
    abstract void ended(Status status, Metadata trailers);

    /** Starts the gRPC call with the request's metadata, and returns the request as a frame. */
    final CallRequest.Builder start(Endpoint server, Request request) {
        Metadata headers = new Metadata();
        long sentAt = System.nanoTime();
        CallRequest.Builder frame = CallRequest.newBuilder()
                .setSession(connection.session())
                .setServer(server.id())
                .setContent(Frames.content(request.payload()))
                .setSentAt(sentAt)
                .setTimeoutNanos(request.deadline() - sentAt);
        Headers.write(request.metadata(), headers).forEach(frame::putMetadata);
        pipe.start(headers, this);
        return frame;
    }

    final Reply failure(Status status, Metadata trailers) {
        Reply failure = Statuses.failureOf(pipe, status, trailers);
        String loss = connection.loss();
        return failure.kind() == Reply.Kind.LOST && loss != null ? Reply.lost(loss) : failure;
    }

    @Override
    public void signal(Signal signal) {
        if (signal.kind() == Signal.Kind.ABANDON) {
            abandoned = true;
            pipe.fail(Status.CANCELLED);
        }
    }

    @Override
    public final void onEnd(Status status, Metadata trailers) {
        if (!abandoned) {
            ended(status, trailers);
        }
        connection.callEnded();
    }
}
