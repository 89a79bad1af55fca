package io.polywire.spi;

/** One interface's presence on one transport. */
@FunctionalInterface
public interface Binding extends AutoCloseable {
    /**
     * Withdraws it and tells its peers, after what was sent before. Its links need not be reported lost. It must be
     * quick when the medium is down.
     */
    @Override
    void close();
}
