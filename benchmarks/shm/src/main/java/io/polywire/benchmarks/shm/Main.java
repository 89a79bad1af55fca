package io.polywire.benchmarks.shm;

import static io.polywire.benchmarks.harness.Bound.atLeast;
import static io.polywire.benchmarks.harness.Bound.atMost;
import static io.polywire.benchmarks.harness.Metric.P50;
import static io.polywire.benchmarks.harness.Metric.RATE;

import io.polywire.benchmarks.contenders.BlockingSocket;
import io.polywire.benchmarks.contenders.PolywireCalls;
import io.polywire.benchmarks.contenders.PolywireSetup;
import io.polywire.benchmarks.contenders.PolywireTopic;
import io.polywire.benchmarks.harness.Comparison;
import io.polywire.benchmarks.harness.Condition;
import io.polywire.benchmarks.harness.Suite;

/** The shared-memory suite. */
public final class Main {
    private static final PolywireSetup SHM = PolywireSetup.chain("shm");
    private static final PolywireSetup SPINNING = SHM.with("shm.busy_spin", "true");
    private static final PolywireSetup UDS = PolywireSetup.chain("uds");
    private static final int MESSAGE_SIZE = 64;
    private static final int LARGE = 4 << 20;

    private Main() {}

    /** Runs the cases that the arguments choose; {@code --help} lists them. */
    public static void main(String[] arguments) {
        new Suite(
                        Main.class,
                        spinning("bytes-8", "8 bytes", 8).target(P50, "polywire", atMost(3.0), "aeron"),
                        spinning("bytes-4k", "4 kB", 4000),
                        new Comparison("bytes-4m", "calls that echo 4 MiB, default settings", Condition.BACK_TO_BACK)
                                .contender("polywire", PolywireCalls.bytes(SHM, LARGE))
                                .contender("uds", PolywireCalls.bytes(UDS, LARGE))
                                .contender("aeron", new AeronCalls(LARGE))
                                .contender("bare", new BareSpin(LARGE))
                                .target(P50, "polywire", atMost(0.5), "uds"),
                        json("json", "back to back", Condition.BACK_TO_BACK)
                                .target(P50, "polywire", atMost(0.15), "socket"),
                        json("paced", "one per millisecond", Condition.PACED),
                        json("one-core", "both processes on one core", Condition.ONE_CORE),
                        new Comparison(
                                        "topic",
                                        "a reliable topic of " + MESSAGE_SIZE + " bytes, spinning",
                                        Condition.BACK_TO_BACK)
                                .contender("polywire", new PolywireTopic(SPINNING, MESSAGE_SIZE, 1))
                                .contender("aeron", new AeronStream(MESSAGE_SIZE))
                                .target(RATE, "polywire", atLeast(0.5), "aeron"),
                        new Comparison(
                                        "topic-4m",
                                        "a reliable topic of 4 MiB, default settings",
                                        Condition.BACK_TO_BACK)
                                .contender("in-place", new InPlaceTopic(SHM, LARGE))
                                .contender("polywire", new PolywireTopic(SHM, LARGE, 1))
                                .contender("uds", new PolywireTopic(UDS, LARGE, 1)))
                .runAndExit(arguments);
    }

    private static Comparison spinning(String name, String what, int size) {
        return new Comparison(name, "calls that echo " + what + ", spinning", Condition.BACK_TO_BACK)
                .contender("polywire", PolywireCalls.bytes(SPINNING, size))
                .contender("aeron", new AeronCalls(size))
                .contender("bare", new BareSpin(size));
    }

    private static Comparison json(String name, String how, Condition condition) {
        return new Comparison(name, "calls with JSON records (baseline: 8 raw bytes), " + how, condition)
                .contender("polywire", PolywireCalls.json(SHM))
                .contender("socket", BlockingSocket.UNIX);
    }
}
