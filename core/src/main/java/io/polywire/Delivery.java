package io.polywire;

/** How far a failed call got, which decides whether it is safe to make it again. */
public enum Delivery {
    /** No handler ran and none will. Trying again is safe. */
    NOT_SENT,
    /** The request left, and no answer came. The handler may have run. */
    UNKNOWN,
    /** The server answered: the error is its answer. */
    ANSWERED
}
