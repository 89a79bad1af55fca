package io.polywire;

import java.util.Optional;

/**
 * Something that happened to a transport or an interface. Each event is also logged.
 *
 * @param kind what happened; later versions may add kinds
 * @param name the interface's absolute name; empty if a whole transport is meant
 * @param type the interface's type; empty if a whole transport is meant
 * @param protocol the transport, if one is meant
 * @param count how many messages or callbacks this event stands for, since the last of its kind; otherwise 1
 * @param message the whole story in a sentence, safe to print on a terminal
 */
public record InterfaceEvent(
        Kind kind,
        Optional<String> name,
        Optional<InterfaceType> type,
        Optional<ProtocolType> protocol,
        long count,
        String message) {
    /** What happened. */
    public enum Kind {
        /** A client's calls now take this transport, or another interface is now present on it. */
        TRANSPORT_CHOSEN,
        /** A transport stopped working or could not start, as a whole or for one interface. It is tried again. */
        TRANSPORT_LOST,
        /** A transport that was reported lost works again. */
        TRANSPORT_BACK,
        /** A peer died or fell silent, without closing. */
        PEER_LOST,
        /** A peer that was reported lost, or its replacement, is reachable again. */
        PEER_BACK,
        /** Messages were dropped. */
        MESSAGES_DROPPED,
        /** Two ends differ in quality of service, type name or encoding, or a payload did not fit its type. */
        MISMATCH,
        /** A subscriber's, feedback or cancel callback threw. */
        CALLBACK_FAILED
    }
}
