package io.polywire.spi;

/** Takes the replies of one exchange. */
@FunctionalInterface
public interface ReplySink {
    /** Takes the next reply. */
    void accept(Reply reply);

    /** Returns whether {@link #accept} takes a {@link Payload#lent} reply, which saves a copy of a {@code byte[]}. */
    default boolean borrows() {
        return false;
    }

    /** Returns whether so many replies wait for this caller that core should not start its next handler yet. */
    default boolean isCongested() {
        return false;
    }
}
