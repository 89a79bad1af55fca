package io.polywire.grpc.internal.listen;

import io.grpc.Context;
import io.grpc.Deadline;
import io.grpc.Metadata;
import io.grpc.ServerCall;
import io.grpc.Status;
import io.polywire.Peer;
import io.polywire.grpc.internal.wire.Headers;
import io.polywire.grpc.internal.wire.Pipe;
import io.polywire.grpc.internal.wire.ServerPipe;
import io.polywire.grpc.internal.wire.UnreadReplies;
import io.polywire.spi.Caller;
import io.polywire.spi.Exchange;
import io.polywire.spi.ExchangeHandler;
import io.polywire.spi.Payload;
import io.polywire.spi.Reply;
import io.polywire.spi.ReplySink;
import io.polywire.spi.Request;
import io.polywire.spi.Signal;
import java.io.IOException;
import java.io.InputStream;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** A stock client's call to a server by its name. Replies come from any thread; the loop owns the rest. */
final class StockCall implements Pipe.Receiver, ReplySink {
    /** Stock clients refuse trailers of over 8 KiB, and would lose the status code with them. */
    private static final int MAX_ESCAPED_TEXT = 7000;
    /** Three bytes of UTF-8, each written as {@code %XX}. */
    private static final int LONGEST_ESCAPE = 9;

    private final ServerPipe pipe;
    private final ExchangeHandler handler;
    private final Metadata headers;
    private final Caller caller;
    private final long deadline;
    private @Nullable Payload request;
    private Exchange exchange = Exchange.ENDED;

    private StockCall(ServerPipe pipe, ExchangeHandler handler, Metadata headers, String address) {
        this.pipe = pipe;
        this.handler = handler;
        this.headers = headers;
        caller = new Caller(new Peer("", "", address), Integer.MAX_VALUE, true);
        Deadline given = Context.current().getDeadline();
        deadline = given == null ? Request.NO_DEADLINE : given.timeRemaining(TimeUnit.NANOSECONDS) + System.nanoTime();
    }

    static ServerCall.Listener<InputStream> start(
            ServerCall<InputStream, InputStream> call, Metadata headers, ExchangeHandler handler, int maxMessageSize) {
        ServerPipe pipe = new ServerPipe(call, UnreadReplies.of(call), maxMessageSize);
        return pipe.start(new StockCall(pipe, handler, headers, Addresses.ofCaller(call)));
    }

    @Override
    public void onMessage(byte[] bytes) throws IOException {
        if (request != null) {
            throw new IOException("a second request, but the method is unary");
        }
        request = new Payload("", bytes);
    }

    @Override
    public void onHalfClose() {
        if (request == null) {
            pipe.fail(Status.INVALID_ARGUMENT.withDescription("the call brought no request"));
        } else {
            exchange = handler.open(new Request(request, deadline, Headers.read(headers), null, false), caller, this);
        }
    }

    @Override
    public void accept(Reply reply) {
        if (reply.payload() != null) {
            pipe.reply(reply.payload().bytes());
        } else {
            pipe.finish(new Reply(reply.kind(), null, reply.code(), fit(reply.message())));
        }
    }

    @Override
    public boolean isCongested() {
        return pipe.isCongested();
    }

    private static String fit(String text) {
        int size = 0;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            size += c >= ' ' && c < '~' && c != '%' ? 1 : LONGEST_ESCAPE;
            if (size > MAX_ESCAPED_TEXT) {
                return text.substring(0, i) + "...";
            }
        }
        return text;
    }

    @Override
    public void onEnd(Status status, Metadata trailers) {
        if (!status.isOk()) {
            exchange.signal(Signal.ABANDON);
        }
    }
}
