package io.polywire.zenoh.internal.session;

/**
 * How full a link's queue may be for a message to join it. All lanes share one queue and so keep their order; a flood
 * in one lane leaves room for those after it.
 */
public enum Lane {
    /** Like {@link #BULK}, and a congested router may drop it too. */
    BEST_EFFORT,
    /** Refused once the link is congested. */
    BULK,
    /** For queries and replies: refused only when several of the largest messages are waiting. */
    CALL,
    /** For small messages that must not be lost. If even these find no room, the link is closed. */
    CONTROL
}
