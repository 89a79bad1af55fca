package io.polywire.testkit.inprocess;

import io.polywire.spi.Exchange;
import io.polywire.spi.Payload;
import io.polywire.spi.Reply;
import io.polywire.spi.ReplySink;
import io.polywire.spi.Signal;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;

/** One exchange between two transports: the client signals it, and the server replies to it. */
final class LocalExchange implements Exchange, ReplySink {
    private final InProcessTransport clientSide;
    private final InProcessTransport serverSide;
    private final ReplySink replies;
    private final AtomicBoolean over = new AtomicBoolean();

    // Owned by the server side's queue.
    private Exchange served = Exchange.ENDED;

    LocalExchange(InProcessTransport clientSide, InProcessTransport serverSide, ReplySink replies) {
        this.clientSide = clientSide;
        this.serverSide = serverSide;
        this.replies = replies;
    }

    /** Returns whether both sides are up. If they are, either one's failure from now on ends this exchange. */
    boolean register() {
        clientSide.exchanges.add(this);
        serverSide.exchanges.add(this);
        return clientSide.isUp() && serverSide.isUp();
    }

    void start(Supplier<Exchange> opener) {
        serverSide.post(() -> {
            if (!over.get()) {
                served = opener.get();
            }
        });
    }

    void lose() {
        accept(Reply.lost(InProcessTransport.CUT + " or closed"));
        signal(Signal.ABANDON);
    }

    @Override
    public void signal(Signal signal) {
        if (signal.kind() == Signal.Kind.ABANDON) {
            finish();
        }
        serverSide.post(() -> served.signal(signal));
    }

    @Override
    public synchronized void accept(Reply reply) {
        if (reply.kind().isEnd() ? finish() : !over.get()) {
            Payload payload = reply.payload();
            Reply copy =
                    payload == null ? reply : new Reply(reply.kind(), payload.copy(), reply.code(), reply.message());
            clientSide.post(() -> replies.accept(copy));
        }
    }

    /** Returns whether this call ended it. */
    private boolean finish() {
        clientSide.exchanges.remove(this);
        serverSide.exchanges.remove(this);
        return over.compareAndSet(false, true);
    }
}
