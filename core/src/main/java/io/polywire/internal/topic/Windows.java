package io.polywire.internal.topic;

import io.polywire.Qos;

/** The bounds on a topic's queues, which both ends work out alike. */
final class Windows {
    /** A queue that holds this much is full, whatever its depth. */
    static final long BYTES = 8L << 20;

    private Windows() {}

    static boolean isReliable(Qos qos) {
        return qos.reliability() == Qos.Reliability.RELIABLE;
    }

    static boolean isLatched(Qos qos) {
        return qos.durability() == Qos.Durability.TRANSIENT_LOCAL;
    }

    /** A latched topic's depth is its history; as a queue, a depth of one would cost a round trip per message. */
    static int queueDepth(Qos qos) {
        return isLatched(qos) ? Math.max(qos.depth(), Qos.DEFAULT_DEPTH) : qos.depth();
    }

    /** Returns how many messages may be unacknowledged. A best-effort subscriber acknowledges on arrival. */
    static int between(Qos publisher, Qos subscriber) {
        return isReliable(subscriber) ? Math.min(queueDepth(publisher), queueDepth(subscriber)) : Qos.DEFAULT_DEPTH;
    }
}
