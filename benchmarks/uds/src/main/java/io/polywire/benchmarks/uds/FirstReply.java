package io.polywire.benchmarks.uds;

import io.polywire.benchmarks.harness.Bound;
import io.polywire.benchmarks.harness.Case;
import io.polywire.benchmarks.harness.Child;
import io.polywire.benchmarks.harness.Run;
import io.polywire.benchmarks.harness.Step;
import io.polywire.benchmarks.harness.Verdict;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** Times a new JVM from just before it is started until it has printed its first reply. */
final class FirstReply implements Case {
    private static final int STARTS = 7;

    @Override
    public String name() {
        return "start";
    }

    @Override
    public String title() {
        return "from starting a client's JVM to its first reply from a running server";
    }

    @Override
    public List<Verdict> run(Run run) throws IOException {
        double[] seconds = new double[STARTS];
        try (Child server = PlainJvm.start(run, List.of(), Calculator.class, "serve")) {
            server.expect("ready");
            for (int i = 0; i < STARTS; i++) {
                long start = System.nanoTime();
                try (Child client = PlainJvm.start(run, List.of(), Calculator.class, "call")) {
                    Step.expect(42, Long.parseLong(client.expect("sum")));
                    seconds[i] = (System.nanoTime() - start) / 1e9;
                }
            }
        }
        Arrays.sort(seconds);
        run.out()
                .printf(Locale.ROOT, "  %d starts took from %.3f to %.3f s%n", STARTS, seconds[0], seconds[STARTS - 1]);
        return List.of(new Verdict("median time to the first reply", seconds[STARTS / 2], " s", Bound.atMost(1)));
    }
}
