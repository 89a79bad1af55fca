package io.polywire.spi;

import io.polywire.ErrorCode;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One message from a server to a client: progress, or the end.
 *
 * <p>A call has only an end. A goal has {@link Kind#ACCEPTED}, then feedback and answers to cancels, then an end; or it
 * has {@link Kind#REJECTED} or {@link Kind#ERROR} alone.
 *
 * @param kind what it says
 * @param payload the reply, feedback or result, if there is one
 * @param code the error's code, if it is a failure
 * @param message the error's text, of at most {@link #MAX_MESSAGE} characters; otherwise empty
 */
public record Reply(
        Kind kind, @Nullable Payload payload, @Nullable ErrorCode code, String message) {
    /** The most characters of an error's text that travel. */
    public static final int MAX_MESSAGE = 4096;

    /** What a reply says. */
    public enum Kind {
        /** The end: the call's reply, or the result of a goal that succeeded. */
        OK(0, true),
        /** The end: the server's error. */
        ERROR(1, true),
        /** The end: no handler ran or will run, so core may send the request elsewhere. */
        NOT_DELIVERED(2, true),
        /** The end: the link was lost, and the handler may have run. */
        LOST(3, true),
        /** The goal was accepted. */
        ACCEPTED(4, false),
        /** A goal's feedback. */
        FEEDBACK(5, false),
        /** A cancel was accepted. */
        CANCEL_ACCEPTED(6, false),
        /** A cancel was refused. */
        CANCEL_REFUSED(7, false),
        /** The end: the goal was rejected. */
        REJECTED(8, true),
        /** The end: the goal was canceled, with or without a result. */
        CANCELED(9, true),
        /** The end: the goal was aborted, with an error or with a result. */
        ABORTED(10, true);

        private static final List<Kind> BY_NUMBER = List.of(values());

        private final int number;
        private final boolean end;

        Kind(int number, boolean end) {
            this.number = number;
            this.end = end;
        }

        /** Returns the number that stands for this kind in wire formats. */
        public int number() {
            return number;
        }

        /** Returns whether nothing follows it. */
        public boolean isEnd() {
            return end;
        }

        /** Returns the kind with this number, if there is one. */
        public static Optional<Kind> ofNumber(int number) {
            return number >= 0 && number < BY_NUMBER.size() ? Optional.of(BY_NUMBER.get(number)) : Optional.empty();
        }
    }

    /** Cuts a long text short. */
    public Reply {
        if (message.length() > MAX_MESSAGE) {
            message = message.substring(0, MAX_MESSAGE - 3) + "...";
        }
    }

    /** Returns a reply that carries nothing. */
    public static Reply of(Kind kind) {
        return new Reply(kind, null, null, "");
    }

    /** Returns a reply that carries a payload. */
    public static Reply of(Kind kind, Payload payload) {
        return new Reply(kind, payload, null, "");
    }

    /** Returns the server's error. */
    public static Reply error(ErrorCode code, String message) {
        return new Reply(Kind.ERROR, null, code, message);
    }

    /** Returns the end of a request that provably did not reach a handler. */
    public static Reply notDelivered(String reason) {
        return new Reply(Kind.NOT_DELIVERED, null, ErrorCode.UNAVAILABLE, reason);
    }

    /** Returns the end of an exchange whose link was lost. */
    public static Reply lost(String reason) {
        return new Reply(Kind.LOST, null, ErrorCode.UNAVAILABLE, reason);
    }
}
