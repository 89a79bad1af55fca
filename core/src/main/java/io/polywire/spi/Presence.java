package io.polywire.spi;

/**
 * Hears which peers are reachable. Links are compared by identity. Each is found once and then lost at most once; a
 * peer that returns gets a new link. A transport reports every peer of the name, and core decides which ones match.
 *
 * @param <L> the kind of link
 */
public interface Presence<L extends Link> {
    /** The peer is reachable through this link. */
    void found(L link);

    /** The peer has closed its interface. */
    void departed(L link);

    /** The peer has died, or has been silent for {@code liveness_timeout}. */
    void lost(L link, String reason);

    /** A peer is there but cannot be used, as when permission is denied. The reason goes into errors and events. */
    void unreachable(String reason);
}
