package io.polywire.systemtests.soak.load;

import static org.assertj.core.api.Assertions.assertThat;

import io.polywire.systemtests.soak.check.Quota;
import io.polywire.systemtests.soak.check.Report;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** The properties {@code soak.seed} and {@code soak.seconds} steer the load. Journals and logs stay in {@code target}. */
@Tag("soak")
class MixedLoadTest {
    private static final long SEED = Long.getLong("soak.seed", 1);
    private static final long SECONDS = Long.getLong("soak.seconds", 600);

    @Test
    @Timeout(value = 7, unit = TimeUnit.DAYS) // The length is the user's, and each wait has a bound of its own.
    void everyPromiseHoldsUnderFaults() throws IOException {
        Report report = run(SECONDS, List.of(Fault.values()), false);

        assertThat(report.breaches().stream().limit(50))
                .as(
                        "the first of %d breaches with soak.seed=%d",
                        report.breaches().size(), SEED)
                .isEmpty();
    }

    @Test
    void aTransportThatRepeatsRequestsIsCaught() throws IOException {
        List<String> repeats = run(20, List.of(Fault.RESTART_REDIS), true).breaches().stream()
                .filter(breach -> breach.endsWith("ran 2 times"))
                .toList();

        assertThat(repeats)
                .anyMatch(breach -> breach.startsWith("uds: "))
                .allMatch(breach -> breach.startsWith("uds: ") || breach.startsWith(Lane.CHAIN + ": "));
    }

    private static Report run(long seconds, List<Fault> faults, boolean faulty) throws IOException {
        Path folder = Files.createTempDirectory(Files.createDirectories(Path.of("target")), "load-" + SEED + "-")
                .toAbsolutePath();
        List<Path> leftovers;
        try (Conductor conductor = new Conductor(folder, SEED, Duration.ofSeconds(seconds), faulty)) {
            conductor.run(faults);
            leftovers = conductor.leftovers();
        }
        // About a tenth of what each lane would do in half a run without faults.
        Set<String> kinds = faults.stream().map(Fault::name).collect(Collectors.toSet());
        Report report = Report.check(folder, new Quota(Lane.NAMES, 3 * seconds, seconds / 2, 10 * seconds, kinds));
        System.out.println(folder + "\n" + report.summary());
        List<String> breaches = new ArrayList<>(report.breaches());
        leftovers.forEach(file -> breaches.add("a file was left: " + file));
        return new Report(breaches, report.summary());
    }
}
