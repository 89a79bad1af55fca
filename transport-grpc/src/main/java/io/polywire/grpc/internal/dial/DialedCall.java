package io.polywire.grpc.internal.dial;

import io.grpc.CallOptions;
import io.grpc.Metadata;
import io.grpc.MethodDescriptor;
import io.grpc.Status;
import io.polywire.ErrorCode;
import io.polywire.grpc.internal.wire.Frames;
import io.polywire.grpc.internal.wire.Headers;
import io.polywire.grpc.internal.wire.Methods;
import io.polywire.proto.v1.Content;
import io.polywire.spi.Endpoint;
import io.polywire.spi.Exchange;
import io.polywire.spi.Payload;
import io.polywire.spi.Reply;
import io.polywire.spi.ReplySink;
import io.polywire.spi.Request;
import java.io.IOException;
import java.io.InputStream;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** A call as a unary gRPC call: of {@code Transport.Call}, or of a stock server's own method. */
final class DialedCall extends DialedExchange {
    /** A long deadline travels in whole milliseconds, so the server may give up that much before core does. */
    private static final long ROUNDING_NANOS = TimeUnit.MILLISECONDS.toNanos(1);

    private final Request request;
    private final boolean stock;
    private @Nullable Payload reply;

    private DialedCall(
            Connection connection,
            MethodDescriptor<InputStream, InputStream> method,
            Request request,
            ReplySink replies) {
        super(
                connection,
                connection.newCall(
                        method, CallOptions.DEFAULT.withDeadlineAfter(request.remainingNanos(), TimeUnit.NANOSECONDS)),
                replies);
        this.request = request;
        stock = connection.isStock();
    }

    static Exchange send(Connection connection, Endpoint server, Request request, ReplySink replies) {
        DialedCall call = new DialedCall(connection, Methods.CALL, request, replies);
        call.pipe.sendOnly(call.start(server, request).build().toByteArray());
        return call;
    }

    static Exchange sendToStock(Connection connection, String name, Request request, ReplySink replies) {
        Metadata headers = new Metadata();
        Set<String> unfit = Headers.write(request.metadata(), headers).keySet();
        if (!unfit.isEmpty()) {
            replies.accept(Reply.error(
                    ErrorCode.INVALID_ARGUMENT,
                    "The call to " + name + " was not sent: a stock gRPC server cannot take the metadata "
                            + new TreeSet<>(unfit)
                            + ". A value is printable ASCII with no space at either end, or Base64 for a key that"
                            + " ends in -bin, and gRPC's and HTTP's own keys are reserved"));
            return Exchange.ENDED;
        }
        DialedCall call = new DialedCall(connection, Methods.unary(name.substring(1)), request, replies);
        call.pipe.start(headers, call);
        call.pipe.sendOnly(request.payload().bytes());
        return call;
    }

    @Override
    public void onMessage(byte[] bytes) throws IOException {
        if (reply != null) {
            throw new IOException("a second reply, but the method is unary");
        }
        reply = stock ? new Payload("", bytes) : Frames.payload(Frames.parse(Content.parser(), bytes));
    }

    @Override
    void ended(Status status, Metadata trailers) {
        if (status.isOk() && reply != null) {
            replies.accept(Reply.of(Reply.Kind.OK, reply));
            return;
        }
        Reply failure = failure(status, trailers);
        // When gRPC ends a call at its deadline, core is about to do the same, in its own words.
        if (failure.kind() != Reply.Kind.LOST || request.remainingNanos() > ROUNDING_NANOS) {
            replies.accept(failure);
        }
    }
}
