package io.polywire.spi;

/** Takes the replies of one exchange. */
@FunctionalInterface
public interface ReplySink {
    /** Takes the next reply. */
    void accept(Reply reply);
}
