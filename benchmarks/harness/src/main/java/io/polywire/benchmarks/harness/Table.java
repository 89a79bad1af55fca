package io.polywire.benchmarks.harness;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import org.HdrHistogram.Histogram;

/** Presents the figures of a comparison. Bytes and processor time are those of both processes together. */
final class Table {
    /** Fine enough to draw a histogram from. */
    private static final int PERCENTILES_PER_HALF = 100;

    private static final String ROW = "  %-20s %9s %9s %9s %12s %11s %12s%n";

    private Table() {}

    static void print(Map<String, Tally> tallies, PrintStream out) {
        out.printf(ROW, "", "p50 us", "p95 us", "p99 us", "per second", "bytes each", "CPU us each");
        tallies.forEach((name, tally) -> out.printf(
                ROW,
                name,
                fraction(Metric.P50.of(tally)),
                fraction(Metric.P95.of(tally)),
                fraction(Metric.P99.of(tally)),
                whole(Metric.RATE.of(tally)),
                whole(tally.bytesEach()),
                fraction(tally.cpuMicrosEach())));
    }

    /** Writes the percentile format that HdrHistogram's plotter reads. */
    static void writeHistograms(Map<String, Tally> tallies, Path folder, String caseName) throws IOException {
        Files.createDirectories(folder);
        for (Map.Entry<String, Tally> entry : tallies.entrySet()) {
            Histogram latencies = entry.getValue().latencies();
            if (latencies.getTotalCount() > 0) {
                Path file = folder.resolve(caseName + "-" + entry.getKey() + ".hgrm");
                try (PrintStream out = new PrintStream(file.toFile(), UTF_8)) {
                    latencies.outputPercentileDistribution(out, PERCENTILES_PER_HALF, 1000.0);
                }
            }
        }
    }

    private static String fraction(double value) {
        return Double.isNaN(value) ? "-" : String.format(Locale.ROOT, "%.2f", value);
    }

    private static String whole(double value) {
        return Double.isNaN(value) ? "-" : String.format(Locale.ROOT, "%,.0f", value);
    }
}
