package io.polywire.spi;

/** One request under way, as the side that opened it holds it. */
@FunctionalInterface
public interface Exchange {
    /** An exchange that has ended already. */
    Exchange ENDED = signal -> {};

    /** Passes a signal to the server, after the request. After the end it does nothing. */
    void signal(Signal signal);

    /**
     * Lends the calling thread to the transport, to read its own reply and so save a wake-up. Core calls this once,
     * right after it opens a {@link Request#blocking()} request, and then waits by itself for whatever is left. So it
     * may return at once, and must return when the exchange has ended or been abandoned, when the deadline (on {@link
     * System#nanoTime()}) has passed, or when the thread is interrupted. It may call the sinks of any exchange.
     */
    default void drive(long deadline) {}
}
