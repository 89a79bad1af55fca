package io.polywire.testkit.inprocess;

/** A client with a server, or a publisher with a subscriber. */
interface Pairing {
    /** Introduces the two to each other. */
    void begin();

    /** Tells the other one that this one has left. */
    void end(Member<?> leaver);
}
