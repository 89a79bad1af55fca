package io.polywire.zenoh.internal.mapping;

import io.polywire.ErrorCode;
import io.polywire.spi.Endpoint;
import io.polywire.spi.Exchange;
import io.polywire.spi.Reply;
import io.polywire.spi.ReplySink;
import io.polywire.spi.Request;
import io.polywire.spi.ServerLink;
import io.polywire.spi.Signal;
import io.polywire.zenoh.internal.session.Encoding;
import io.polywire.zenoh.internal.session.KeyExpr;
import io.polywire.zenoh.internal.session.Lane;
import io.polywire.zenoh.internal.session.Neighbour;
import io.polywire.zenoh.internal.session.Value;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** The way to one Polywire server: a query to its address for each exchange, and a put there for each signal. */
final class PolywireServerLink implements ServerLink {
    /** A router ends a query after ten seconds unless told otherwise, and has no word for "never". */
    static final Duration LONGEST_QUERY = Duration.ofDays(730);

    /** Lets the caller's own deadline come before a router's. */
    private static final Duration SLACK = Duration.ofSeconds(5);

    private final Station station;
    private final Endpoint client;
    private final Endpoint server;
    private final KeyExpr address;
    private final Neighbour via;

    PolywireServerLink(Station station, Endpoint client, Token server, Neighbour via) {
        this.station = station;
        this.client = client;
        this.server = server.endpoint();
        this.address = server.address();
        this.via = via;
        put(new Header.Clock(station.session().id(), System.nanoTime()));
    }

    @Override
    public Endpoint peer() {
        return server;
    }

    @Override
    public Exchange open(Request request, ReplySink replies) {
        long stamp = System.nanoTime();
        long remaining = request.remainingNanos();
        if (remaining <= 0) {
            replies.accept(Reply.notDelivered("the deadline passed before the request was sent"));
            return Exchange.ENDED;
        }
        var call = new Header.Call(
                station.newExchange(),
                stamp,
                remaining,
                client.maxMessageSize(),
                client.module(),
                client.moduleId(),
                request.goalId(),
                request.metadata());
        boolean endless = request.goalId() != null || remaining > LONGEST_QUERY.toNanos();
        var exchange = new OpenExchange(call.id(), replies);
        exchange.pending = via.query(
                        address,
                        Encodings.toValue(request.payload(), HeaderCodec.write(call)),
                        endless ? LONGEST_QUERY : SLACK.plusNanos(remaining),
                        exchange)
                .orElse(null);
        if (exchange.pending == null) {
            exchange.deliver(Reply.notDelivered("the link to the Zenoh " + via + " is full or closed"));
        }
        return exchange;
    }

    private void put(Header header) {
        via.put(address, new Value(new byte[0], Encoding.BYTES, HeaderCodec.write(header)), Lane.CONTROL);
    }

    private final class OpenExchange implements Exchange, Neighbour.Replies {
        private final Header.ExchangeId id;
        private final ReplySink replies;
        private volatile Neighbour.@Nullable Pending pending;
        private volatile boolean ended;

        /** The reader's. */
        private int received;

        OpenExchange(Header.ExchangeId id, ReplySink replies) {
            this.id = id;
            this.replies = replies;
        }

        @Override
        public void signal(Signal signal) {
            Neighbour.Pending query = pending;
            if (ended || query == null) {
                return;
            }
            if (signal.kind() == Signal.Kind.ABANDON) {
                ended = true;
                query.forget();
            }
            put(new Header.Nudge(id, signal));
        }

        @Override
        public void drive(long deadline) {
            Neighbour.Pending query = pending;
            if (query != null) {
                query.drive();
            }
        }

        @Override
        public void reply(Value value) {
            Header header = HeaderCodec.read(value.attachment());
            int due = received++;
            if (header instanceof Header.Answer answer && answer.index() == due) {
                var payload = answer.hasPayload() ? Encodings.toPayload(value) : null;
                deliver(new Reply(answer.kind(), payload, answer.code(), answer.message()));
            } else if (!(header instanceof Header.UnknownAnswer skipped && skipped.index() == due)) {
                giveUp(Reply.lost("a reply was lost or damaged on its way"));
            }
        }

        @Override
        public void error(Value value) {
            giveUp(ErrorReplies.read(value));
        }

        @Override
        public void oversized(long size) {
            String text = ErrorReplies.tooLarge("reply", size, station.maxMessageSize());
            giveUp(Reply.error(ErrorCode.RESOURCE_EXHAUSTED, text));
        }

        @Override
        public void end() {
            if (!ended) {
                deliver(Reply.lost("the Zenoh query ended without a result: the server is gone"));
            }
        }

        @Override
        public void lost(String reason) {
            deliver(Reply.lost(reason));
        }

        /** Ends an exchange that the server may still be working on. */
        private void giveUp(Reply end) {
            if (!ended) {
                put(new Header.Nudge(id, Signal.ABANDON));
                deliver(end);
            }
        }

        private void deliver(Reply reply) {
            if (!ended) {
                if (reply.kind().isEnd()) {
                    ended = true;
                }
                replies.accept(reply);
            }
        }
    }
}
