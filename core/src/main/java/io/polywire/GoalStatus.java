package io.polywire;

/** Where a goal stands. */
public enum GoalStatus {
    /** It was accepted and is running. */
    EXECUTING,
    /** A cancel was accepted, and the handler has not returned yet. */
    CANCELING,
    /** The handler returned. */
    SUCCEEDED,
    /** The handler returned after it was asked to stop: by an accepted cancel, a lost client or its closing server. */
    CANCELED,
    /** The handler threw, or its server closed under it. */
    ABORTED,
    /** The server did not accept it. */
    REJECTED;

    /** Returns whether the goal has ended. */
    public boolean isTerminal() {
        return this != EXECUTING && this != CANCELING;
    }
}
