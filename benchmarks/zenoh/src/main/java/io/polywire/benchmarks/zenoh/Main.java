package io.polywire.benchmarks.zenoh;

import static io.polywire.benchmarks.harness.Bound.atMost;
import static io.polywire.benchmarks.harness.Metric.P50;

import io.polywire.benchmarks.contenders.BlockingSocket;
import io.polywire.benchmarks.contenders.PolywireCalls;
import io.polywire.benchmarks.contenders.PolywireSetup;
import io.polywire.benchmarks.harness.Comparison;
import io.polywire.benchmarks.harness.Condition;
import io.polywire.benchmarks.harness.Suite;

/** The Zenoh suite: two peers that meet in the run directory and talk over TCP on loopback. */
public final class Main {
    private static final PolywireSetup ZENOH = PolywireSetup.chain("zenoh");

    private Main() {}

    /** Runs the cases that the arguments choose; {@code --help} lists them. */
    public static void main(String[] arguments) {
        new Suite(
                        Main.class,
                        calls("calls", "back to back", Condition.BACK_TO_BACK)
                                .target(P50, "polywire", atMost(1.5), "socket"),
                        calls("paced", "one per millisecond", Condition.PACED),
                        calls("one-core", "both processes on one core", Condition.ONE_CORE))
                .runAndExit(arguments);
    }

    private static Comparison calls(String name, String how, Condition condition) {
        return new Comparison(name, "calls with JSON records (baseline: 8 raw bytes on TCP), " + how, condition)
                .contender("polywire", PolywireCalls.json(ZENOH))
                .contender("socket", BlockingSocket.TCP);
    }
}
