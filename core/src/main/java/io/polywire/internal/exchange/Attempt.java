package io.polywire.internal.exchange;

import io.polywire.spi.Exchange;
import io.polywire.spi.Reply;
import io.polywire.spi.ReplySink;
import io.polywire.spi.Request;
import io.polywire.spi.Signal;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One sending of a request to one server. */
final class Attempt<C> implements ReplySink {
    final Target<C> target;
    private final Outgoing<C> owner;

    // Guarded by this. A reply can arrive, and cause a signal, before the transport has returned the exchange.
    private @Nullable Exchange exchange;
    private List<Signal> early = List.of();

    Attempt(Outgoing<C> owner, Target<C> target) {
        this.owner = owner;
        this.target = target;
    }

    Exchange open(Request request) {
        Exchange opened;
        try {
            opened = target.link().open(request, this);
        } catch (RuntimeException e) {
            accept(Reply.lost("the transport failed: " + e));
            opened = Exchange.ENDED;
        }
        List<Signal> due;
        synchronized (this) {
            exchange = opened;
            due = early;
        }
        for (int i = 0; i < due.size(); i++) {
            opened.signal(due.get(i));
        }
        return opened;
    }

    void signal(Signal signal) {
        Exchange opened;
        synchronized (this) {
            opened = exchange;
            if (opened == null) {
                early = Stream.concat(early.stream(), Stream.of(signal)).toList();
                return;
            }
        }
        opened.signal(signal);
    }

    @Override
    public void accept(Reply reply) {
        owner.received(this, reply);
    }
}
