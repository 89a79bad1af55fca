package io.polywire.grpc.internal.dial;

import io.grpc.CallOptions;
import io.grpc.Metadata;
import io.grpc.Status;
import io.polywire.grpc.internal.wire.Frames;
import io.polywire.grpc.internal.wire.Methods;
import io.polywire.proto.v1.GoalEvent;
import io.polywire.proto.v1.GoalSignal;
import io.polywire.spi.Endpoint;
import io.polywire.spi.Exchange;
import io.polywire.spi.Reply;
import io.polywire.spi.ReplySink;
import io.polywire.spi.Request;
import io.polywire.spi.Signal;
import java.io.IOException;
import java.util.Optional;

/** The dialer's side of {@code Transport.Goal}. It has no gRPC deadline, since only the acceptance has a time limit. */
final class DialedGoal extends DialedExchange {
    private boolean over;

    private DialedGoal(Connection connection, ReplySink replies) {
        super(connection, connection.newCall(Methods.GOAL, CallOptions.DEFAULT), replies);
    }

    static Exchange send(Connection connection, Endpoint server, Request request, ReplySink replies) {
        DialedGoal goal = new DialedGoal(connection, replies);
        goal.pipe.send(GoalSignal.newBuilder()
                .setGoal(goal.start(server, request).setGoalId(String.valueOf(request.goalId())))
                .build());
        return goal;
    }

    @Override
    public void signal(Signal signal) {
        switch (signal.kind()) {
            case ABANDON -> super.signal(signal);
            case CANCEL -> pipe.send(GoalSignal.newBuilder().setCancel(true).build());
            case CREDIT ->
                pipe.send(GoalSignal.newBuilder().setCredit(signal.count()).build());
        }
    }

    @Override
    public void onMessage(byte[] bytes) throws IOException {
        Optional<Reply> reply = Frames.reply(Frames.parse(GoalEvent.parser(), bytes));
        if (reply.isPresent() && !over) {
            over = reply.get().kind().isEnd();
            replies.accept(reply.get());
        }
    }

    @Override
    void ended(Status status, Metadata trailers) {
        if (!over) {
            replies.accept(failure(status, trailers));
        }
    }
}
