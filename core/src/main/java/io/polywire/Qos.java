package io.polywire;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A topic's quality of service. Immutable.
 *
 * <p>A publisher must offer what a subscriber asks for: a reliable subscriber needs a reliable publisher, and a
 * transient-local one a transient-local publisher. Otherwise the two do not match, and both get a mismatch event.
 */
public final class Qos {
    /** The depth unless another is given. */
    public static final int DEFAULT_DEPTH = 4096;
    /** The greatest depth. */
    public static final int MAX_DEPTH = 1 << 20;

    /** Whether a slow subscriber may lose messages. */
    public enum Reliability {
        /** A message lost on the way is sent again, and a full queue is dealt with as the {@link Overflow} says. */
        RELIABLE,
        /** The publisher never waits. A full queue drops its oldest message. */
        BEST_EFFORT
    }

    /** What a subscriber gets of the time before it joined. */
    public enum Durability {
        /** Nothing. */
        VOLATILE,
        /** The last {@code depth} messages of each publisher that is still open. */
        TRANSIENT_LOCAL
    }

    /** What {@code publish} does while a reliable subscriber's queue is full. */
    public enum Overflow {
        /** Waits for room. A subscriber that makes no progress for {@code stall_timeout} is skipped meanwhile. */
        BLOCK,
        /** Keeps the message in the publisher's queue, and drops the oldest one there when that is full too. */
        DROP_OLDEST,
        /** Drops the new message. */
        DROP_NEWEST,
        /** Throws {@link ErrorCode#RESOURCE_EXHAUSTED}. */
        FAIL
    }

    private final Reliability reliability;
    private final Durability durability;
    private final int depth;
    private final Overflow overflow;

    private Qos(Reliability reliability, Durability durability, int depth, Overflow overflow) {
        if (depth < 1 || depth > MAX_DEPTH) {
            throw new InterfaceException(
                    ErrorCode.INVALID_ARGUMENT, "A depth is from 1 to " + MAX_DEPTH + ", not " + depth);
        }
        if (reliability == Reliability.BEST_EFFORT && overflow != Overflow.DROP_OLDEST) {
            throw new InterfaceException(
                    ErrorCode.INVALID_ARGUMENT,
                    "Best-effort always drops the oldest message; use Qos.reliable() for the overflow policy "
                            + overflow);
        }
        this.reliability = reliability;
        this.durability = Objects.requireNonNull(durability, "durability");
        this.depth = depth;
        this.overflow = Objects.requireNonNull(overflow, "overflow");
    }

    /** Reliable and volatile; a full queue slows the publisher. This is the default. */
    public static Qos reliable() {
        return new Qos(Reliability.RELIABLE, Durability.VOLATILE, DEFAULT_DEPTH, Overflow.BLOCK);
    }

    /** Best-effort and volatile; a full queue drops its oldest message. */
    public static Qos bestEffort() {
        return new Qos(Reliability.BEST_EFFORT, Durability.VOLATILE, DEFAULT_DEPTH, Overflow.DROP_OLDEST);
    }

    /** Reliable, transient-local and of depth 1: a late subscriber gets the last message. */
    public static Qos latched() {
        return new Qos(Reliability.RELIABLE, Durability.TRANSIENT_LOCAL, 1, Overflow.BLOCK);
    }

    /**
     * Returns a copy with this depth: how many messages of one publisher may wait for one subscriber. On a
     * transient-local topic it is how many a late subscriber gets, and the queue is at least {@link #DEFAULT_DEPTH}
     * deep. A queue is also full at 8 MiB, though it always has room for one message.
     */
    public Qos withDepth(int depth) {
        return new Qos(reliability, durability, depth, overflow);
    }

    /** Returns a copy with this durability. */
    public Qos withDurability(Durability durability) {
        return new Qos(reliability, durability, depth, overflow);
    }

    /** Returns a copy with this overflow policy. It counts on the publisher's side, and needs a reliable topic. */
    public Qos withOverflow(Overflow overflow) {
        return new Qos(reliability, durability, depth, overflow);
    }

    /** Returns the reliability. */
    public Reliability reliability() {
        return reliability;
    }

    /** Returns the durability. */
    public Durability durability() {
        return durability;
    }

    /** Returns the depth. */
    public int depth() {
        return depth;
    }

    /** Returns the overflow policy. */
    public Overflow overflow() {
        return overflow;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Qos that
                && reliability == that.reliability
                && durability == that.durability
                && depth == that.depth
                && overflow == that.overflow;
    }

    @Override
    public int hashCode() {
        return Objects.hash(reliability, durability, depth, overflow);
    }

    @Override
    public String toString() {
        return reliability + ", " + durability + ", depth " + depth + ", " + overflow;
    }
}
