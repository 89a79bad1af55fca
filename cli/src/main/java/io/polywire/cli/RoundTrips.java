package io.polywire.cli;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.LongStream;

/** Measured round trips, in nanoseconds. There is at least one. */
final class RoundTrips {
    private static final int MAX_BUCKETS = 12;
    private static final int BAR_WIDTH = 40;

    /** The round trips above the bucket before and up to this bound. */
    record Bucket(long upTo, int count) {}

    private final long[] sorted;

    RoundTrips(long[] nanos) {
        sorted = LongStream.of(nanos).sorted().toArray();
    }

    /** Returns the summary's figures by name. A percentile is the smallest value that so many do not exceed. */
    Map<String, Long> figures() {
        Map<String, Long> figures = new LinkedHashMap<>();
        figures.put("min", sorted[0]);
        for (int percent : new int[] {50, 90, 99}) {
            figures.put("p" + percent, sorted[(int) ((sorted.length * (long) percent + 99) / 100) - 1]);
        }
        figures.put("max", sorted[sorted.length - 1]);
        return figures;
    }

    /** Returns buckets that grow by a fixed factor, so that a far outlier does not squeeze the rest into one. */
    List<Bucket> histogram() {
        double least = Math.max(1, sorted[0]);
        long most = sorted[sorted.length - 1];
        int buckets = most == sorted[0] ? 1 : Math.min(MAX_BUCKETS, sorted.length);
        List<Bucket> histogram = new ArrayList<>();
        int next = 0;
        for (int i = 1; i <= buckets; i++) {
            long upTo = i == buckets ? most : Math.round(least * Math.pow(most / least, (double) i / buckets));
            int first = next;
            while (next < sorted.length && sorted[next] <= upTo) {
                next++;
            }
            histogram.add(new Bucket(upTo, next - first));
        }
        return histogram;
    }

    /** Draws the histogram. A bucket that is not empty always shows. */
    List<String> bars() {
        List<Bucket> histogram = histogram();
        long tallest = histogram.stream().mapToLong(Bucket::count).max().orElse(1);
        return histogram.stream()
                .map(bucket -> String.format(
                        Locale.ROOT, "<= %9s %7d |%s", spell(bucket.upTo()), bucket.count(), "#".repeat((int)
                                        ((bucket.count() * (long) BAR_WIDTH + tallest - 1) / tallest))))
                .toList();
    }

    static String spell(long nanos) {
        return nanos < 1_000_000
                ? String.format(Locale.ROOT, "%.1f us", nanos / 1e3)
                : String.format(Locale.ROOT, "%.2f ms", nanos / 1e6);
    }
}
