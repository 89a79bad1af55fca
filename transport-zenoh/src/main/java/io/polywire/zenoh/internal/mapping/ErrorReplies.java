package io.polywire.zenoh.internal.mapping;

import io.polywire.ErrorCode;
import io.polywire.spi.Reply;
import io.polywire.zenoh.internal.session.Encoding;
import io.polywire.zenoh.internal.session.Value;
import java.nio.charset.StandardCharsets;

/** Zenoh's error replies, which have no attachment. Polywire writes them as plain text: {@code CODE: message}. */
final class ErrorReplies {
    /** What a router answers when a query's time has run out. */
    private static final String ROUTER_TIMEOUT = "Timeout";

    private ErrorReplies() {}

    static Value write(ErrorCode code, String message) {
        return new Value((code + ": " + message).getBytes(StandardCharsets.UTF_8), Encoding.TEXT);
    }

    /** Any other text is the message of an {@link ErrorCode#UNKNOWN}. */
    static Reply read(Value error) {
        int length = Math.min(error.payload().length, 4 * Reply.MAX_MESSAGE);
        String text = new String(error.payload(), 0, length, StandardCharsets.UTF_8);
        if (text.equals(ROUTER_TIMEOUT)) {
            return new Reply(Reply.Kind.LOST, null, ErrorCode.DEADLINE_EXCEEDED, "the Zenoh query timed out");
        }
        for (ErrorCode code : ErrorCode.values()) {
            if (text.startsWith(code + ": ")) {
                return Reply.error(code, text.substring(code.name().length() + 2));
            }
        }
        return Reply.error(ErrorCode.UNKNOWN, text);
    }

    static String tooLarge(String what, long size, int limit) {
        return "the " + what + " has " + size + " bytes with its headers, and max_message_size is " + limit;
    }
}
