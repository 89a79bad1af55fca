package io.polywire.broker;

/**
 * A channel that carries bare payloads, for programs that are not Polywire.
 *
 * @param kind what it carries
 * @param name the interface's absolute name
 */
public record PlainChannel(Kind kind, String name) {
    /** What a plain channel carries. */
    public enum Kind {
        /** A topic's messages. */
        TOPIC,
        /** A service's requests. */
        SERVICE
    }
}
