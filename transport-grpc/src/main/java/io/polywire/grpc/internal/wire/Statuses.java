package io.polywire.grpc.internal.wire;

import io.grpc.Metadata;
import io.grpc.Status;
import io.polywire.ErrorCode;
import io.polywire.grpc.internal.net.Causes;
import io.polywire.spi.Reply;
import java.util.Objects;

/** An exchange's failure as a gRPC status, and back. A trailer tells the transport's own from a handler's. */
public final class Statuses {
    private static final Metadata.Key<String> END = Metadata.Key.of("polywire-end", Metadata.ASCII_STRING_MARSHALLER);
    private static final String NOT_DELIVERED = "not-delivered";
    private static final String LOST = "lost";

    private Statuses() {}

    static Status statusOf(Reply failure) {
        return Status.fromCodeValue(Objects.requireNonNullElse(failure.code(), ErrorCode.UNKNOWN)
                        .number())
                .withDescription(failure.message());
    }

    static Metadata trailersOf(Reply.Kind kind) {
        Metadata trailers = new Metadata();
        if (kind == Reply.Kind.NOT_DELIVERED || kind == Reply.Kind.LOST) {
            trailers.put(END, kind == Reply.Kind.LOST ? LOST : NOT_DELIVERED);
        }
        return trailers;
    }

    /** Returns the end that a call's status stands for, if the call did not bring one of its own. */
    public static Reply failureOf(ClientPipe call, Status status, Metadata trailers) {
        if (!call.mayHaveBeenSent() || NOT_DELIVERED.equals(trailers.get(END))) {
            return Reply.notDelivered(Causes.of(status));
        }
        if (status.isOk()) {
            return Reply.error(ErrorCode.INTERNAL, "The server ended the call without a reply");
        }
        boolean oversize = status.getCode() == Status.Code.RESOURCE_EXHAUSTED;
        if (oversize || (call.wasAnswered() && !trailers.containsKey(END))) {
            return Reply.error(codeOf(status), Objects.requireNonNullElse(status.getDescription(), ""));
        }
        return Reply.lost(Causes.of(status));
    }

    public static ErrorCode codeOf(Status status) {
        return ErrorCode.ofNumber(status.getCode().value());
    }
}
