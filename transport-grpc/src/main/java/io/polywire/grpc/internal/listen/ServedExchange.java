package io.polywire.grpc.internal.listen;

import io.grpc.Metadata;
import io.grpc.Status;
import io.polywire.InterfaceType;
import io.polywire.grpc.internal.wire.Frames;
import io.polywire.grpc.internal.wire.Headers;
import io.polywire.grpc.internal.wire.ServerPipe;
import io.polywire.proto.v1.CallRequest;
import io.polywire.spi.Exchange;
import io.polywire.spi.Reply;
import io.polywire.spi.ReplySink;
import io.polywire.spi.Request;
import io.polywire.spi.Signal;
import java.io.IOException;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** A dialer's call or goal, on its way to core. Replies come from any thread; the loop owns the rest. */
abstract class ServedExchange extends SessionCall implements ReplySink {
    private final Metadata headers;
    private @Nullable Exchange exchange;

    ServedExchange(Listener listener, ServerPipe pipe, Metadata headers) {
        super(listener, pipe);
        this.headers = headers;
    }

    final void open(CallRequest request, InterfaceType type, @Nullable UUID goalId) throws IOException {
        if (exchange != null) {
            throw new IOException("a second request");
        }
        exchange = Exchange.ENDED;
        Session session = join(request.getSession());
        if (session == null) {
            accept(Reply.notDelivered("the session has ended"));
        } else if (listener.offer(request.getServer()) instanceof Offer.Server server
                && server.endpoint().type() == type) {
            Map<String, String> metadata = Headers.read(headers);
            metadata.putAll(request.getMetadataMap());
            long deadline = session.clock.deadline(request.getSentAt(), request.getTimeoutNanos());
            exchange = server.handler()
                    .open(
                            new Request(Frames.payload(request.getContent()), deadline, metadata, goalId, false),
                            session.caller(),
                            this);
        } else {
            accept(Reply.notDelivered("the server closed"));
        }
    }

    final void signal(Signal signal) {
        if (exchange != null) {
            exchange.signal(signal);
        }
    }

    @Override
    public final boolean isCongested() {
        return pipe.isCongested();
    }

    @Override
    public final void onHalfClose() {
        if (exchange == null) {
            pipe.fail(Status.INVALID_ARGUMENT.withDescription("the call brought no request"));
        }
    }

    @Override
    final void ended(Status status) {
        if (!status.isOk()) {
            signal(Signal.ABANDON);
        }
    }
}
