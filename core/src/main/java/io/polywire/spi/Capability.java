package io.polywire.spi;

/**
 * What a transport can do beyond the least. Only the lack of one of these excuses a case of the contract suite. Those about
 * foreign peers hold for calls in each direction that the transport supports.
 */
public enum Capability {
    /** It reaches other processes. */
    CROSS_PROCESS,
    /** It gives the caller's user and process id, vouched for by the kernel. */
    PEER_CREDENTIALS,
    /** It sends each message once for all subscribers, through {@link PublisherBinding#broadcast}. */
    BROADCAST,
    /** It talks to programs that know nothing of Polywire. */
    FOREIGN_PEERS,
    /** Errors travel to and from foreign peers. */
    FOREIGN_ERRORS,
    /** Deadlines travel to and from foreign peers. */
    FOREIGN_DEADLINES,
    /** Metadata travels to and from foreign peers. */
    FOREIGN_METADATA,
    /** The cancellation of a call travels to and from foreign peers. */
    FOREIGN_CANCELLATION
}
