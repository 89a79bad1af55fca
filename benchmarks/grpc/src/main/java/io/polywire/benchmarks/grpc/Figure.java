package io.polywire.benchmarks.grpc;

import io.polywire.benchmarks.harness.Case;
import io.polywire.benchmarks.harness.Run;
import io.polywire.benchmarks.harness.Verdict;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Draws the histograms that the two cases of calls have left in the {@code --out} folder. */
final class Figure implements Case {
    private static final String FILE = "grpc-latency.svg";

    @Override
    public String name() {
        return "figure";
    }

    @Override
    public String title() {
        return "draws the latencies in the --out folder as " + FILE;
    }

    @Override
    public List<Verdict> run(Run run) throws IOException {
        if (run.options().histograms().isEmpty()) {
            run.out().println("  Nothing to draw without --out.");
            return List.of();
        }
        Path folder = run.options().histograms().get();
        List<Chart.Panel> panels = new ArrayList<>();
        panels.add(panel("Two cores", folder, "calls"));
        panels.add(panel("One core", folder, "one-core"));
        run.out().println("  " + Files.writeString(folder.resolve(FILE), Chart.draw(panels)));
        return List.of();
    }

    private static Chart.Panel panel(String title, Path folder, String caseName) throws IOException {
        return new Chart.Panel(
                title,
                List.of(
                        new Chart.Series("Polywire on UDS", "#009e73", read(folder, caseName, "polywire-uds")),
                        new Chart.Series("Blocking socket", "#666666", read(folder, caseName, "socket")),
                        new Chart.Series("Polywire on gRPC", "#0072b2", read(folder, caseName, "polywire-grpc")),
                        new Chart.Series("grpc-java", "#d55e00", read(folder, caseName, "grpc"))));
    }

    private static Distribution read(Path folder, String caseName, String contender) throws IOException {
        return Distribution.read(folder.resolve(caseName + "-" + contender + ".hgrm"));
    }
}
