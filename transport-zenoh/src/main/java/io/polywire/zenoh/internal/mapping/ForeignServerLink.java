package io.polywire.zenoh.internal.mapping;

import io.polywire.ErrorCode;
import io.polywire.InterfaceType;
import io.polywire.spi.Endpoint;
import io.polywire.spi.Exchange;
import io.polywire.spi.Payload;
import io.polywire.spi.Reply;
import io.polywire.spi.ReplySink;
import io.polywire.spi.Request;
import io.polywire.spi.ServerLink;
import io.polywire.spi.Signal;
import io.polywire.zenoh.internal.session.KeyExpr;
import io.polywire.zenoh.internal.session.Neighbour;
import io.polywire.zenoh.internal.session.Value;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/**
 * The way to a stock queryable. A call's answer is the first reply. A goal counts as accepted once it is sent; its
 * last reply is the result and the others are feedback, unless a {@link GoalLabel} says which is which.
 */
final class ForeignServerLink implements ServerLink {
    private final Station station;
    private final Endpoint server;
    private final KeyExpr key;
    private final Neighbour via;
    private final boolean goal;

    ForeignServerLink(Station station, Endpoint server, Neighbour via) {
        this.station = station;
        this.server = server;
        this.key = Keys.of(server.name());
        this.via = via;
        this.goal = server.type() == InterfaceType.ACTION_SERVER;
    }

    @Override
    public Endpoint peer() {
        return server;
    }

    @Override
    public Exchange open(Request request, ReplySink replies) {
        long remaining = Math.min(request.remainingNanos(), PolywireServerLink.LONGEST_QUERY.toNanos());
        Duration timeout = goal
                ? PolywireServerLink.LONGEST_QUERY
                : Duration.ofNanos(remaining).plusMillis(1);
        var answers = new Answers(replies);
        Value value = Encodings.toValue(request.payload(), Value.EMPTY.attachment());
        Optional<Neighbour.Pending> sent = remaining > 0 ? via.query(key, value, timeout, answers) : Optional.empty();
        if (sent.isEmpty()) {
            replies.accept(Reply.notDelivered("the deadline has passed, or the link to the Zenoh " + via + " is full"));
            return Exchange.ENDED;
        }
        if (goal) {
            answers.inOrder.execute(answers::accept);
        }
        return signal -> {
            if (signal.kind() == Signal.Kind.ABANDON) {
                sent.get().forget();
            } else if (signal.kind() == Signal.Kind.CANCEL) {
                answers.inOrder.execute(() -> answers.deliver(Reply.of(Reply.Kind.CANCEL_REFUSED)));
            }
        };
    }

    private final class Answers implements Neighbour.Replies {
        private final ReplySink replies;

        /** A goal's acceptance and its answers to cancels do not come from the reader, and must not overlap with it. */
        private final Executor inOrder = goal ? station.scheduler().serial() : Runnable::run;

        // Used only in tasks of inOrder.
        private boolean accepted = !goal;
        private boolean ended;
        /** A reply without a label, which is feedback if another follows it. */
        private @Nullable Payload held;

        Answers(ReplySink replies) {
            this.replies = replies;
        }

        @Override
        public void reply(Value value) {
            Payload payload = Encodings.fromForeign(value);
            Optional<Reply.Kind> kind =
                    goal ? GoalLabel.read(value.attachment()).map(GoalLabel::kind) : Optional.of(Reply.Kind.OK);
            inOrder.execute(() -> {
                releaseHeld(Reply.Kind.FEEDBACK);
                if (kind.isPresent()) {
                    deliver(Reply.of(kind.get(), payload));
                } else {
                    held = payload;
                }
            });
        }

        @Override
        public void error(Value value) {
            fail(ErrorReplies.read(value));
        }

        @Override
        public void oversized(long size) {
            String text = ErrorReplies.tooLarge("reply", size, station.maxMessageSize());
            fail(Reply.error(ErrorCode.RESOURCE_EXHAUSTED, text));
        }

        @Override
        public void end() {
            inOrder.execute(() -> {
                releaseHeld(Reply.Kind.OK);
                deliver(Reply.lost("the Zenoh query ended without a reply"));
            });
        }

        @Override
        public void lost(String reason) {
            fail(Reply.lost(reason));
        }

        private void fail(Reply end) {
            boolean aborts = goal && end.kind() == Reply.Kind.ERROR;
            inOrder.execute(() -> {
                releaseHeld(Reply.Kind.FEEDBACK);
                deliver(aborts ? new Reply(Reply.Kind.ABORTED, null, end.code(), end.message()) : end);
            });
        }

        private void releaseHeld(Reply.Kind kind) {
            if (held != null) {
                deliver(Reply.of(kind, held));
                held = null;
            }
        }

        private void accept() {
            if (!accepted) {
                accepted = true;
                replies.accept(Reply.of(Reply.Kind.ACCEPTED));
            }
        }

        private void deliver(Reply reply) {
            accept();
            if (!ended) {
                ended = reply.kind().isEnd();
                replies.accept(reply);
            }
        }
    }
}
