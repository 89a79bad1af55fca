package io.polywire.benchmarks.harness;

/** The limit that a figure should keep to. */
public record Bound(boolean upper, double limit) {
    /** Returns an upper bound. */
    public static Bound atMost(double limit) {
        return new Bound(true, limit);
    }

    /** Returns a lower bound. */
    public static Bound atLeast(double limit) {
        return new Bound(false, limit);
    }

    boolean admits(double value) {
        return Double.isFinite(value) && (upper ? value <= limit : value >= limit);
    }
}
