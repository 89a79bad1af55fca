package io.polywire;

/** Why something failed. The names and numbers are gRPC's status codes. */
public enum ErrorCode {
    /** The caller cancelled, was interrupted or closed its interface. */
    CANCELLED(1),
    /** A handler threw something other than an {@link InterfaceException}. */
    UNKNOWN(2),
    /** A name, setting or payload is not valid. */
    INVALID_ARGUMENT(3),
    /** The deadline passed after the call was sent. */
    DEADLINE_EXCEEDED(4),
    /** What was asked for does not exist. */
    NOT_FOUND(5),
    /** A server with this name and module id is running already. */
    ALREADY_EXISTS(6),
    /** The caller may not do this. */
    PERMISSION_DENIED(7),
    /** A message is over the size limit, or a queue is full. */
    RESOURCE_EXHAUSTED(8),
    /** The state does not allow this: the interface is closed, the two ends do not match, or a goal was rejected. */
    FAILED_PRECONDITION(9),
    /** The work was given up part way. */
    ABORTED(10),
    /** A value is outside its range. */
    OUT_OF_RANGE(11),
    /** The peer does not offer this. */
    UNIMPLEMENTED(12),
    /** A fault on the answering side, such as a reply that cannot be encoded. */
    INTERNAL(13),
    /** No server is reachable, or the link to it was lost. */
    UNAVAILABLE(14),
    /** Data was lost or damaged. */
    DATA_LOSS(15),
    /** The credentials are missing or wrong. */
    UNAUTHENTICATED(16);

    private final int number;

    ErrorCode(int number) {
        this.number = number;
    }

    /** Returns gRPC's number for this code, which is also what Polywire's wire formats carry. */
    public int number() {
        return number;
    }

    /** Returns the code with this number, or {@link #UNKNOWN} if there is none. */
    public static ErrorCode ofNumber(int number) {
        for (ErrorCode code : values()) {
            if (code.number == number) {
                return code;
            }
        }
        return UNKNOWN;
    }
}
