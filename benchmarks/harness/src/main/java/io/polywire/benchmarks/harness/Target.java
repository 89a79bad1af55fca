package io.polywire.benchmarks.harness;

import java.util.Locale;

/** A bound on the ratio of one contender's figure to another's. */
record Target(Metric metric, String contender, Bound bound, String baseline) {
    Verdict judge(Tally measured, Tally base) {
        String subject = metric.name().toLowerCase(Locale.ROOT) + " " + contender + " / " + baseline;
        return new Verdict(subject, metric.of(measured) / metric.of(base), "x", bound);
    }
}
