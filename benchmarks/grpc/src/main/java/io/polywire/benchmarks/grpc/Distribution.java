package io.polywire.benchmarks.grpc;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One contender's latencies, as HdrHistogram's table of percentiles gives them. */
final class Distribution {
    private static final Pattern ROW = Pattern.compile("\\s*([\\d.]+)\\s+[\\d.]+\\s+(\\d+)(\\s+[\\d.]+)?\\s*");

    /** For a latency in microseconds, how many calls took at most that long. */
    private final NavigableMap<Double, Long> atMost = new TreeMap<>();

    private Distribution() {}

    static Distribution read(Path file) throws IOException {
        Distribution distribution = new Distribution();
        for (String line : Files.readAllLines(file)) {
            Matcher row = ROW.matcher(line);
            if (row.matches()) {
                distribution.atMost.put(Double.valueOf(row.group(1)), Long.valueOf(row.group(2)));
            }
        }
        if (distribution.atMost.isEmpty()) {
            throw new IOException(file + " holds no latencies");
        }
        return distribution;
    }

    long calls() {
        return atMost.lastEntry().getValue();
    }

    double percentile(double percent) {
        return atMost.entrySet().stream()
                .filter(row -> row.getValue() >= calls() * percent / 100)
                .findFirst()
                .orElseThrow()
                .getKey();
    }

    /** Returns the share of calls between two latencies, with those between two rows spread evenly. */
    double share(double from, double to) {
        return (callsUpTo(to) - callsUpTo(from)) / calls();
    }

    private double callsUpTo(double micros) {
        Map.Entry<Double, Long> below = atMost.floorEntry(micros);
        Map.Entry<Double, Long> above = atMost.higherEntry(micros);
        if (below == null) {
            return 0;
        }
        if (above == null) {
            return calls();
        }
        double part = (micros - below.getKey()) / (above.getKey() - below.getKey());
        return below.getValue() + part * (above.getValue() - below.getValue());
    }
}
