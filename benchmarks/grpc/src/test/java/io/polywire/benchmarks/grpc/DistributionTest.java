package io.polywire.benchmarks.grpc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.HdrHistogram.Histogram;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DistributionTest {
    @Test
    void anEvenSpreadOfLatenciesReadsBackAsOne(@TempDir Path folder) throws IOException {
        Histogram nanos = new Histogram(3);
        for (int micros = 1; micros <= 1000; micros++) {
            nanos.recordValue(micros * 1000L);
        }
        Path file = folder.resolve("even.hgrm");
        try (PrintStream out = new PrintStream(file.toFile(), StandardCharsets.UTF_8)) {
            nanos.outputPercentileDistribution(out, 100, 1000.0);
        }

        Distribution read = Distribution.read(file);

        assertThat(read.calls()).isEqualTo(1000);
        assertThat(read.percentile(95)).isCloseTo(950, within(2.0));
        assertThat(read.share(102, 303)).isCloseTo(0.201, within(0.002));
        assertThat(read.share(0, 5000)).isEqualTo(1);
    }
}
