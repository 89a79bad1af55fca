package io.polywire.zenoh.internal.mapping;

import io.polywire.ErrorCode;
import io.polywire.spi.Reply;
import io.polywire.spi.Signal;
import io.polywire.zenoh.internal.session.ZenohId;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** What Polywire adds to a message, in its attachment. Endpoint ids travel as the 64 bits that their digits spell. */
sealed interface Header {
    /** Names an exchange among all. */
    record ExchangeId(ZenohId node, long number) {}

    /**
     * On a query: opens an exchange.
     *
     * @param stamp the caller's {@link System#nanoTime()} when it had {@code remainingNanos} left
     */
    record Call(
            ExchangeId id,
            long stamp,
            long remainingNanos,
            int maxMessageSize,
            String module,
            String moduleId,
            @Nullable UUID goalId,
            Map<String, String> metadata)
            implements Header {}

    /**
     * On a reply. With an error code, the error's text is in the header, so that a payload can go with it.
     *
     * @param index counts the exchange's replies from 0, which shows whether a router has dropped one
     */
    record Answer(
            int index,
            Reply.Kind kind,
            boolean hasPayload,
            @Nullable ErrorCode code,
            String message) implements Header {}

    /** On a reply of a kind that a later release has added, which is counted and skipped. */
    record UnknownAnswer(int index) implements Header {}

    /** On a put to a server's address. */
    record Nudge(ExchangeId id, Signal signal) implements Header {}

    /** On a put to a server's address: lets it compare clocks before the first call. */
    record Clock(ZenohId node, long stamp) implements Header {}

    /** On a put of a topic's message, to the topic's key or to one subscriber's address. */
    record Sample(long publisher, long sequence) implements Header {}

    /** On a put to a publisher's or subscriber's address, whose payload is core's own. */
    record Control(long sender) implements Header {}

    /** Starts like a header, but is of another version or is cut short. */
    record Unreadable() implements Header {}
}
