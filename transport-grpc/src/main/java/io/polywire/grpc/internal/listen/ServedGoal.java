package io.polywire.grpc.internal.listen;

import io.grpc.Metadata;
import io.polywire.InterfaceType;
import io.polywire.grpc.internal.wire.Frames;
import io.polywire.grpc.internal.wire.ServerPipe;
import io.polywire.proto.v1.GoalEvent;
import io.polywire.proto.v1.GoalSignal;
import io.polywire.spi.Reply;
import io.polywire.spi.Signal;
import java.io.IOException;
import java.util.Optional;
import java.util.UUID;

/** The listener's side of {@code Transport.Goal}. */
final class ServedGoal extends ServedExchange {
    ServedGoal(Listener listener, ServerPipe pipe, Metadata headers) {
        super(listener, pipe, headers);
    }

    @Override
    public void onMessage(byte[] bytes) throws IOException {
        GoalSignal frame = Frames.parse(GoalSignal.parser(), bytes);
        if (frame.hasGoal()) {
            open(
                    frame.getGoal(),
                    InterfaceType.ACTION_SERVER,
                    goalId(frame.getGoal().getGoalId()));
        } else if (frame.getCancel()) {
            signal(Signal.CANCEL);
        } else if (frame.hasCredit()) {
            signal(new Signal(Signal.Kind.CREDIT, frame.getCredit()));
        }
    }

    private static UUID goalId(String text) throws IOException {
        try {
            return UUID.fromString(text);
        } catch (IllegalArgumentException e) {
            throw new IOException("goal_id is not a UUID", e);
        }
    }

    @Override
    public void accept(Reply reply) {
        Optional<GoalEvent> event = Frames.event(reply);
        if (event.isEmpty()) {
            pipe.finish(reply);
        } else if (reply.kind().isEnd()) {
            pipe.reply(event.get());
        } else {
            pipe.send(event.get());
        }
    }
}
