package io.polywire.benchmarks.harness;

import java.time.Duration;
import org.HdrHistogram.Histogram;

/** The sum of one contender's rounds. */
final class Tally {
    private final Histogram latencies = Latencies.empty();
    private long count;
    private long nanos;
    private Usage usage = new Usage(0, 0, 0);

    void add(long moreCount, long moreNanos, Usage moreUsage) {
        count += moreCount;
        nanos += moreNanos;
        usage = usage.plus(moreUsage);
    }

    void add(Histogram more) {
        latencies.add(more);
    }

    Histogram latencies() {
        return latencies;
    }

    /** Returns how long the rounds took. For a stream that includes the wait for what was still queued. */
    Duration elapsed() {
        return Duration.ofNanos(nanos);
    }

    Usage usage() {
        return usage;
    }

    /** Returns NaN if no round trip was timed. */
    double microsAt(double percentile) {
        return latencies.getTotalCount() == 0 ? Double.NaN : latencies.getValueAtPercentile(percentile) / 1e3;
    }

    double perSecond() {
        return count * 1e9 / nanos;
    }

    /** Returns NaN for processes that do not report their allocations; a JVM that does allocates to report. */
    double bytesEach() {
        return usage.allocatedBytes() == 0 ? Double.NaN : (double) usage.allocatedBytes() / count;
    }

    double cpuMicrosEach() {
        return usage.cpuNanos() / 1e3 / count;
    }
}
