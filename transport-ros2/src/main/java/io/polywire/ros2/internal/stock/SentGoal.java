package io.polywire.ros2.internal.stock;

import io.polywire.Codec;
import io.polywire.ros2.cdr.CdrException;
import io.polywire.ros2.cdr.CdrReader;
import io.polywire.ros2.cdr.CdrWriter;
import io.polywire.ros2.internal.rtps.wire.GuidPrefix;
import io.polywire.spi.Exchange;
import io.polywire.spi.Payload;
import io.polywire.spi.Reply;
import io.polywire.spi.ReplySink;
import io.polywire.spi.Request;
import io.polywire.spi.Signal;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Map;
import java.util.Queue;
import java.util.UUID;

/** Turns one goal's traffic with a stock action server into one ordered stream of replies. Owned by the event thread. */
final class SentGoal {
    /** Feedback travels apart from the acceptance and can overtake it. So much of it is kept meanwhile. */
    private static final int MAX_EARLY_FEEDBACK = 64;

    /** The clients of an action's three services. */
    record Services(ServiceClient sendGoal, ServiceClient getResult, ServiceClient cancelGoal) {}

    private enum State {
        SENT,
        ACCEPTED,
        ENDED
    }

    private final Services services;
    private final ActionFormat format;
    private final GuidPrefix server;
    private final UUID id;
    private final ReplySink replies;
    private final Queue<Payload> earlyFeedback = new ArrayDeque<>();

    private State state = State.SENT;
    private Exchange awaited = Exchange.ENDED;
    private Exchange cancel = Exchange.ENDED;
    private Runnable onEnd = () -> {};

    SentGoal(Services services, ActionFormat format, GuidPrefix server, UUID id, ReplySink replies) {
        this.services = services;
        this.format = format;
        this.server = server;
        this.id = id;
        this.replies = replies;
    }

    void send(Request request, Runnable whenEnded) {
        onEnd = whenEnded;
        awaited = call(
                services.sendGoal(), Prefix.add(request.payload().bytes(), id), request.deadline(), this::onDecision);
    }

    void signal(Signal signal) {
        if (state == State.ENDED) {
            return;
        }
        boolean abandoned = signal.kind() == Signal.Kind.ABANDON;
        if (abandoned) {
            close();
        }
        // A stock server does not notice that a client has gone, so an abandoned goal is cancelled too.
        byte[] request = new ActionFormat.GoalInfo(id, Instant.EPOCH)
                .write(new CdrWriter())
                .toByteArray();
        cancel = call(services.cancelGoal(), request, Request.NO_DEADLINE, this::onCancelAnswer);
    }

    void onFeedback(Payload feedback) {
        if (state == State.ACCEPTED) {
            replies.accept(Reply.of(Reply.Kind.FEEDBACK, feedback));
        } else if (earlyFeedback.add(feedback) && earlyFeedback.size() > MAX_EARLY_FEEDBACK) {
            earlyFeedback.remove();
        }
    }

    private void onDecision(Reply reply) {
        Payload response = reply.payload();
        if (response == null) {
            end(reply);
        } else if (new CdrReader(response.bytes()).readByte() == 0) {
            end(Reply.of(Reply.Kind.REJECTED));
        } else {
            state = State.ACCEPTED;
            replies.accept(Reply.of(Reply.Kind.ACCEPTED));
            earlyFeedback.forEach(this::onFeedback);
            earlyFeedback.clear();
            byte[] request = Prefix.writeId(new CdrWriter(), id).toByteArray();
            awaited = call(services.getResult(), request, Request.NO_DEADLINE, this::onResult);
        }
    }

    private void onResult(Reply reply) {
        Payload response = reply.payload();
        if (response == null) {
            end(Reply.lost(reply.message()));
            return;
        }
        var in = new CdrReader(response.bytes());
        end(
                switch (in.readByte()) {
                    case ActionFormat.SUCCEEDED -> Reply.of(Reply.Kind.OK, format.readResult(in));
                    case ActionFormat.CANCELED -> Reply.of(Reply.Kind.CANCELED, format.readResult(in));
                    case ActionFormat.ABORTED -> Reply.of(Reply.Kind.ABORTED, format.readResult(in));
                    default -> Reply.lost("the ROS 2 server does not know the goal any more");
                });
    }

    private void onCancelAnswer(Reply reply) {
        Payload response = reply.payload();
        var in = response == null ? null : new CdrReader(response.bytes());
        boolean accepted = in != null && in.readByte() == ActionFormat.CANCEL_ACCEPTED && in.readInt() > 0;
        replies.accept(Reply.of(accepted ? Reply.Kind.CANCEL_ACCEPTED : Reply.Kind.CANCEL_REFUSED));
    }

    private Exchange call(ServiceClient service, byte[] body, long deadline, ReplySink then) {
        var request = new Request(new Payload(Codec.CDR, body), deadline, Map.of(), null, false);
        return service.call(server, request, reply -> {
            try {
                if (state != State.ENDED) {
                    then.accept(reply);
                }
            } catch (CdrException e) {
                end(Reply.lost("the ROS 2 server's answer is not valid: " + e.getMessage()));
            }
        });
    }

    private void end(Reply reply) {
        close();
        replies.accept(reply);
    }

    private void close() {
        state = State.ENDED;
        awaited.signal(Signal.ABANDON);
        cancel.signal(Signal.ABANDON);
        onEnd.run();
    }
}
