package io.polywire.benchmarks.harness;

/** A figure that targets compare. */
public enum Metric {
    /** The median round trip. */
    P50,
    /** The 95th percentile of round trips. */
    P95,
    /** The 99th percentile of round trips. */
    P99,
    /** Calls or messages per second. */
    RATE;

    /** Returns microseconds, or a number per second. */
    double of(Tally tally) {
        return switch (this) {
            case P50 -> tally.microsAt(50);
            case P95 -> tally.microsAt(95);
            case P99 -> tally.microsAt(99);
            case RATE -> tally.perSecond();
        };
    }
}
