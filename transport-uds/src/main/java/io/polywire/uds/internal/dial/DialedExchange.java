package io.polywire.uds.internal.dial;

import io.polywire.spi.Exchange;
import io.polywire.spi.Reply;
import io.polywire.spi.ReplySink;
import io.polywire.spi.Request;
import io.polywire.spi.Signal;
import io.polywire.uds.internal.connection.OpenExchanges;
import io.polywire.uds.internal.connection.Ticket;
import io.polywire.uds.internal.frame.Frame;
import org.jspecify.annotations.Nullable;

/** One request on a connection, until its end. */
final class DialedExchange implements Exchange, OpenExchanges.Numbered {
    final ReplySink replies;
    final Ticket ticket;
    private final DialedConnection connection;
    private final long id;
    private volatile @Nullable Thread driver;
    private volatile boolean over;

    DialedExchange(DialedConnection connection, int channel, long id, Request request, ReplySink replies) {
        this.connection = connection;
        this.id = id;
        this.replies = replies;
        long now = System.nanoTime();
        long remaining = request.deadline() == Request.NO_DEADLINE ? 0 : Math.max(1, request.deadline() - now);
        this.ticket = new Ticket(
                new Frame.Open(channel, id, now, remaining, request.goalId(), request.metadata(), request.payload()));
    }

    @Override
    public long id() {
        return id;
    }

    void end(Reply reply) {
        over = true;
        replies.accept(reply);
    }

    boolean isOver() {
        return over;
    }

    @Override
    public void signal(Signal signal) {
        if (signal.kind() == Signal.Kind.ABANDON) {
            abandon();
        } else if (!over) {
            connection.writer.send(new Frame.Notice(id, signal));
        }
    }

    private void abandon() {
        if (!connection.forget(this)) {
            return;
        }
        over = true;
        if (!connection.writer.withdraw(ticket)) {
            connection.writer.send(new Frame.Notice(id, Signal.ABANDON));
        }
        if (driver != null) {
            connection.wake();
        }
    }

    @Override
    public void drive(long deadline) {
        driver = Thread.currentThread();
        connection.drive(this, deadline);
        driver = null;
    }
}
