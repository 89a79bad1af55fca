package io.polywire.benchmarks.harness;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.polywire.benchmarks.contenders.BlockingSocket;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SuiteTest {
    private static final String FIXED_LATENCIES = """
            echo ready
            while read -r command; do echo %d; echo done; done
            """;

    private static final Contender QUITTER = new ExternalContender(
            stage -> List.of("sh", "-c", "echo ready; read -r nothing"),
            stage -> List.of("sh", "-c", "echo ready; read -r command"));

    private final ByteArrayOutputStream printed = new ByteArrayOutputStream();

    public static void main(String[] arguments) {
        suite().runAndExit(arguments);
    }

    private static Suite suite() {
        return new Suite(
                SuiteTest.class,
                new Comparison("external", "known latencies", Condition.BACK_TO_BACK)
                        .fixture(stage -> stage.share("nanos", "2000"))
                        .contender("slow", reporting(stage -> Integer.parseInt(stage.shared("nanos"))))
                        .contender("fast", reporting(stage -> 500))
                        .target(Metric.P50, "fast", Bound.atMost(0.3), "slow")
                        .target(Metric.P99, "slow", Bound.atMost(2), "fast"),
                new Comparison("paced", "real processes", Condition.PACED).contender("tcp", BlockingSocket.TCP),
                new Comparison("broken", "a client that ends", Condition.BACK_TO_BACK).contender("quitter", QUITTER));
    }

    private static Contender reporting(Function<Stage, Integer> nanos) {
        return new ExternalContender(
                stage -> List.of("sh", "-c", "echo ready; read -r nothing"),
                stage -> List.of("sh", "-c", FIXED_LATENCIES.formatted(nanos.apply(stage))));
    }

    private List<Verdict> run(String... arguments) throws Exception {
        return suite().run(new PrintStream(printed, true, UTF_8), arguments);
    }

    @Test
    void judgesRatiosAndWritesHistograms(@TempDir Path folder) throws Exception {
        List<Verdict> verdicts = run("external", "--seconds", "0.4", "--out", folder.toString());

        assertThat(verdicts).extracting(Verdict::value).containsExactly(0.25, 4.0);
        assertThat(verdicts).extracting(Verdict::met).containsExactly(true, false);
        assertThat(printed.toString(UTF_8)).contains("MISSED", "1 of 2 targets met");
        assertThat(folder.resolve("external-slow.hgrm")).content().contains("2.000");
    }

    @Test
    void pacedCallsComeAtMostOncePerMillisecond() throws Exception {
        run("paced", "--seconds", "0.2", "--warmup", "0.2");

        String row = printed.toString(UTF_8)
                .lines()
                .filter(line -> line.startsWith("  tcp"))
                .findFirst()
                .orElseThrow();
        assertThat(Integer.parseInt(row.strip().split(" +", -1)[4].replace(",", "")))
                .isBetween(1, 1005);
    }

    @Test
    void aClientThatEndsEarlyFailsTheRun() {
        assertThatThrownBy(() -> run("broken")).hasMessage("The quitter client ended early");
    }

    @Test
    void badArgumentsAreNamed() {
        assertThatThrownBy(() -> run("nope")).hasMessageContaining("no case named nope");
        assertThatThrownBy(() -> run("--only", "nobody")).hasMessageContaining("contender named nobody");
        assertThatThrownBy(() -> run("--seconds", "soon")).hasMessageContaining("--seconds needs a positive number");
    }
}
