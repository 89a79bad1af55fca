package io.polywire.systemtests.soak.load;

/** What the conductor does to the load. */
enum Fault {
    /** SIGKILL for a worker, which is then replaced. */
    KILL,
    /** SIGSTOP for a worker, and later SIGCONT. */
    SUSPEND,
    /** A worker's TCP links fall silent, and later deliver what they held back. */
    STALL,
    /** A worker's TCP links fall silent and then break, and it loses its other transports for a while. */
    CUT,
    RESTART_REDIS,
    RESTART_MQTT
}
