package io.polywire.zenoh.internal.mapping;

import io.polywire.spi.Caller;
import io.polywire.spi.Exchange;
import io.polywire.spi.ExchangeHandler;
import io.polywire.spi.Reply;
import io.polywire.spi.Request;
import io.polywire.spi.Signal;
import io.polywire.zenoh.internal.session.Neighbour;
import io.polywire.zenoh.internal.session.Query;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/** One query that a server of this factory is answering. Thread-safe. */
final class ServedExchange {
    /** Puts replies in the form that one kind of caller understands. */
    interface Responder {
        /** Sends a reply, and ends the query after an end. Returns false if it could not, and has given the query up. */
        boolean send(Reply reply);
    }

    private final Query query;
    private final Responder responder;
    private final Executor pool;
    private final Runnable onEnd;

    // Guarded by this.
    private @Nullable Exchange exchange;
    private boolean abandoned;

    ServedExchange(Query query, Responder responder, Executor pool, Runnable onEnd) {
        this.query = query;
        this.responder = responder;
        this.pool = pool;
        this.onEnd = onEnd;
    }

    Neighbour via() {
        return query.via();
    }

    void open(ExchangeHandler handler, Request request, Caller caller) {
        Exchange opened = handler.open(request, caller, this::reply);
        boolean missed;
        synchronized (this) {
            exchange = opened;
            missed = abandoned;
        }
        if (missed) {
            opened.signal(Signal.ABANDON);
        }
    }

    private void reply(Reply reply) {
        boolean sent = responder.send(reply);
        if (reply.kind().isEnd()) {
            onEnd.run();
        } else if (!sent) {
            // A sink may not call core on core's own thread.
            pool.execute(() -> signal(Signal.ABANDON));
        }
    }

    void signal(Signal signal) {
        boolean abandons = signal.kind() == Signal.Kind.ABANDON;
        Exchange target;
        synchronized (this) {
            if (abandoned) {
                return;
            }
            abandoned = abandons;
            target = exchange;
        }
        if (abandons) {
            // A router holds on to a query until it is ended.
            query.end();
            onEnd.run();
        }
        if (target != null) {
            target.signal(signal);
        }
    }
}
