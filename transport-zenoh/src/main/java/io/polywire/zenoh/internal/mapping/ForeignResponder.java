package io.polywire.zenoh.internal.mapping;

import io.polywire.ErrorCode;
import io.polywire.spi.Payload;
import io.polywire.spi.Reply;
import io.polywire.zenoh.internal.session.Lane;
import io.polywire.zenoh.internal.session.Query;
import io.polywire.zenoh.internal.session.Value;

/** Answers a stock program: plain replies, of which the last is the result, or an error reply. */
record ForeignResponder(Query query, boolean goal) implements ServedExchange.Responder {
    @Override
    public boolean send(Reply reply) {
        Payload payload = reply.payload();
        if (!reply.kind().isEnd()) {
            if (payload != null) {
                // Nothing paces this caller, so feedback that a congested link has no room for is dropped.
                query.reply(toValue(reply.kind(), payload), Lane.BULK);
            }
        } else if (payload == null) {
            query.fail(toError(reply));
        } else if (!query.endWith(toValue(reply.kind(), payload), Lane.CALL)) {
            query.fail(ErrorReplies.write(ErrorCode.RESOURCE_EXHAUSTED, "the server's queue to this client was full"));
        }
        return true;
    }

    private Value toValue(Reply.Kind kind, Payload payload) {
        byte[] none = Value.EMPTY.attachment();
        return Encodings.toValue(
                payload, goal ? GoalLabel.of(kind).map(GoalLabel::toBytes).orElse(none) : none);
    }

    private static Value toError(Reply reply) {
        ErrorCode code = reply.code();
        if (code != null) {
            return ErrorReplies.write(code, reply.message());
        }
        return switch (reply.kind()) {
            case REJECTED -> ErrorReplies.write(ErrorCode.FAILED_PRECONDITION, "the goal was rejected");
            case CANCELED -> ErrorReplies.write(ErrorCode.CANCELLED, "the goal was canceled");
            default -> ErrorReplies.write(ErrorCode.ABORTED, "the goal ended without a result");
        };
    }
}
