package io.polywire.spi;

/** The way from one local interface to one peer, on one transport. */
public interface Link {
    /** Describes the peer. */
    Endpoint peer();
}
