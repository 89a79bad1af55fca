package io.polywire.benchmarks.harness;

/** What a client repeats: one call, or one message. */
@FunctionalInterface
public interface Step {
    /** Does it once. The sequence number counts up from 0. */
    void run(long sequence) throws Exception;

    /** Throws unless a reply holds what it should. */
    static void expect(long expected, long actual) {
        if (expected != actual) {
            throw new IllegalStateException("Expected the reply " + expected + ", but got " + actual);
        }
    }
}
