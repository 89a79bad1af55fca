package io.polywire.benchmarks.harness;

import java.util.Locale;

/** A measured figure beside its target. */
public record Verdict(String subject, double value, String unit, Bound bound) {
    /** Returns whether the target is met. */
    public boolean met() {
        return bound.admits(value);
    }

    String line() {
        return String.format(
                Locale.ROOT,
                "  %-46s %9.3f%-4s target %s %.2f%-4s %s",
                subject,
                value,
                unit,
                bound.upper() ? "<=" : ">=",
                bound.limit(),
                unit,
                met() ? "met" : "MISSED");
    }
}
