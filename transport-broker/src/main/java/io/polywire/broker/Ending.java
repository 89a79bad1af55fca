package io.polywire.broker;

/**
 * How a session ended.
 *
 * @param reason why, for people
 * @param undeliveredFrom the peer provably has not taken in this segment or any later one, and never will
 * @param brokerLost whether this node's own connection ended, which core hears of as a whole
 */
record Ending(String reason, long undeliveredFrom, boolean brokerLost) {
    /** An end that proves nothing about what was sent. */
    static Ending unproven(String reason) {
        return new Ending(reason, Long.MAX_VALUE, false);
    }
}
