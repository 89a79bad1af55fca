package io.polywire;

/** The six things that a factory creates. Each has its own fallback chain. */
public enum InterfaceType {
    /** Answers calls. */
    SERVER,
    /** Makes calls. */
    CLIENT,
    /** Sends a topic's messages. */
    PUBLISHER,
    /** Receives a topic's messages. */
    SUBSCRIBER,
    /** Runs goals. */
    ACTION_SERVER,
    /** Sends goals. */
    ACTION_CLIENT
}
