package io.polywire.cli;

import io.polywire.Delivery;
import io.polywire.InterfaceException;

/** The exit statuses. */
final class Exit {
    static final int OK = 0;
    static final int FAILED = 1;
    static final int USAGE = 2;
    static final int NOBODY = 3;
    static final int NO_ANSWER = 4;
    static final int BUG = 70;
    static final int INTERRUPTED = 130;

    private Exit() {}

    static int of(InterfaceException failure) {
        if (failure.delivery() != Delivery.NOT_SENT) {
            return failure.delivery() == Delivery.ANSWERED ? FAILED : NO_ANSWER;
        }
        return switch (failure.code()) {
            case INVALID_ARGUMENT -> USAGE;
            case UNAVAILABLE, DEADLINE_EXCEEDED -> NOBODY;
            default -> FAILED;
        };
    }
}
