package io.polywire.spi;

/** What a transport can do beyond the least. Only the lack of one of these excuses a case of the contract suite. */
public enum Capability {
    /** It reaches other processes. */
    CROSS_PROCESS,
    /** It can reach other machines. */
    CROSS_HOST,
    /** It gives the caller's user and process id, vouched for by the kernel. */
    PEER_CREDENTIALS,
    /** It sends each message once for all subscribers, through {@link PublisherBinding#broadcast}. */
    BROADCAST,
    /** It talks to programs that know nothing of Polywire. */
    FOREIGN_PEERS,
    /** A handler's error reaches a foreign caller, and a foreign server's reaches Polywire. */
    FOREIGN_ERRORS,
    /** Deadlines travel to and from foreign peers. */
    FOREIGN_DEADLINES,
    /** Metadata travels to and from foreign peers. */
    FOREIGN_METADATA,
    /** The cancellation of a call travels to and from foreign peers. */
    FOREIGN_CANCELLATION
}
