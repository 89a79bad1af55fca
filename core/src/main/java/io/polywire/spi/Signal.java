package io.polywire.spi;

import java.util.Arrays;
import java.util.Optional;

/**
 * One message from a client to a server, after the request.
 *
 * @param kind what it says
 * @param count for {@link Kind#CREDIT}, how many feedback messages the client has consumed in all; otherwise 0
 */
public record Signal(Kind kind, long count) {
    /** See {@link Kind#ABANDON}. */
    public static final Signal ABANDON = new Signal(Kind.ABANDON, 0);
    /** See {@link Kind#CANCEL}. */
    public static final Signal CANCEL = new Signal(Kind.CANCEL, 0);

    /** What a signal says. */
    public enum Kind {
        /** Nobody waits any more. The transport forgets the exchange, and drops the request if it is still unsent. */
        ABANDON(0),
        /** The client asks to cancel its goal, and waits for the answer. */
        CANCEL(1),
        /** The client has room for more feedback. A foreign server is not told. */
        CREDIT(2);

        private final int number;

        Kind(int number) {
            this.number = number;
        }

        /** Returns the number that stands for this kind in wire formats. */
        public int number() {
            return number;
        }

        /** Returns the kind with this number, if there is one. */
        public static Optional<Kind> ofNumber(int number) {
            return Arrays.stream(values()).filter(kind -> kind.number == number).findFirst();
        }
    }
}
