package io.polywire.grpc.internal.wire;

import com.google.protobuf.ByteString;
import com.google.protobuf.CodedInputStream;
import com.google.protobuf.Parser;
import com.google.protobuf.UnsafeByteOperations;
import io.polywire.ErrorCode;
import io.polywire.proto.v1.Content;
import io.polywire.proto.v1.GoalEvent;
import io.polywire.spi.Endpoint;
import io.polywire.spi.Payload;
import io.polywire.spi.Reply;
import io.polywire.spi.support.EndpointFormat;
import java.io.IOException;
import java.util.Optional;

/** Core's values as the messages of {@code transport.proto}, and back. */
public final class Frames {
    private Frames() {}

    /** Parses a frame whose byte fields stay in the given array. */
    public static <T> T parse(Parser<T> parser, byte[] bytes) throws IOException {
        CodedInputStream input = UnsafeByteOperations.unsafeWrap(bytes).newCodedInput();
        input.enableAliasing(true);
        return parser.parseFrom(input);
    }

    public static Content content(Payload payload) {
        return Content.newBuilder()
                .setEncoding(payload.encoding())
                .setData(UnsafeByteOperations.unsafeWrap(payload.bytes()))
                .build();
    }

    public static Payload payload(Content content) {
        return new Payload(content.getEncoding(), content.getData().toByteArray());
    }

    public static ByteString announcement(Endpoint endpoint) {
        return UnsafeByteOperations.unsafeWrap(EndpointFormat.write(endpoint));
    }

    public static Endpoint endpoint(ByteString announcement) throws IOException {
        return EndpointFormat.read(announcement.toByteArray());
    }

    /** Returns a goal's reply as an event; empty for the failures, which travel as a status. */
    public static Optional<GoalEvent> event(Reply reply) {
        GoalEvent.Kind kind = eventKind(reply.kind());
        if (kind == GoalEvent.Kind.KIND_UNSPECIFIED) {
            return Optional.empty();
        }
        GoalEvent.Builder event = GoalEvent.newBuilder().setKind(kind).setMessage(reply.message());
        if (reply.payload() != null) {
            event.setContent(content(reply.payload()));
        }
        if (reply.code() != null) {
            event.setCode(reply.code().number());
        }
        return Optional.of(event.build());
    }

    /** Returns the reply that an event stands for; empty for a kind that this version does not know. */
    public static Optional<Reply> reply(GoalEvent event) {
        for (Reply.Kind kind : Reply.Kind.values()) {
            if (event.getKind() == eventKind(kind) && event.getKind() != GoalEvent.Kind.KIND_UNSPECIFIED) {
                return Optional.of(new Reply(
                        kind,
                        event.hasContent() ? payload(event.getContent()) : null,
                        event.getCode() == 0 ? null : ErrorCode.ofNumber(event.getCode()),
                        event.getMessage()));
            }
        }
        return Optional.empty();
    }

    private static GoalEvent.Kind eventKind(Reply.Kind kind) {
        return switch (kind) {
            case ACCEPTED -> GoalEvent.Kind.KIND_ACCEPTED;
            case FEEDBACK -> GoalEvent.Kind.KIND_FEEDBACK;
            case CANCEL_ACCEPTED -> GoalEvent.Kind.KIND_CANCEL_ACCEPTED;
            case CANCEL_REFUSED -> GoalEvent.Kind.KIND_CANCEL_REFUSED;
            case OK -> GoalEvent.Kind.KIND_SUCCEEDED;
            case REJECTED -> GoalEvent.Kind.KIND_REJECTED;
            case CANCELED -> GoalEvent.Kind.KIND_CANCELED;
            case ABORTED -> GoalEvent.Kind.KIND_ABORTED;
            case ERROR, NOT_DELIVERED, LOST -> GoalEvent.Kind.KIND_UNSPECIFIED;
        };
    }
}
