package io.polywire.benchmarks.uds;

import static io.polywire.benchmarks.harness.Bound.atLeast;
import static io.polywire.benchmarks.harness.Bound.atMost;
import static io.polywire.benchmarks.harness.Metric.P50;
import static io.polywire.benchmarks.harness.Metric.P99;
import static io.polywire.benchmarks.harness.Metric.RATE;

import io.polywire.benchmarks.contenders.BlockingSocket;
import io.polywire.benchmarks.contenders.GrpcCalls;
import io.polywire.benchmarks.contenders.GrpcStream;
import io.polywire.benchmarks.contenders.PolywireCalls;
import io.polywire.benchmarks.contenders.PolywireSetup;
import io.polywire.benchmarks.contenders.PolywireTopic;
import io.polywire.benchmarks.harness.Comparison;
import io.polywire.benchmarks.harness.Condition;
import io.polywire.benchmarks.harness.Suite;

/** The Unix socket suite. */
public final class Main {
    private static final PolywireSetup UDS = PolywireSetup.chain("uds");
    private static final int MESSAGE_SIZE = 64;

    private Main() {}

    /** Runs the cases that the arguments choose; {@code --help} lists them. */
    public static void main(String[] arguments) {
        new Suite(
                        Main.class,
                        calls("calls", "back to back", Condition.BACK_TO_BACK)
                                .contender("grpc", new GrpcCalls())
                                .target(P50, "polywire", atMost(1.0), "socket")
                                .target(P50, "polywire", atMost(0.2), "grpc")
                                .target(P99, "polywire", atMost(2.0), "socket"),
                        calls("paced", "one per millisecond", Condition.PACED)
                                .target(P50, "polywire", atMost(1.5), "socket"),
                        calls("one-core", "both processes on one core", Condition.ONE_CORE)
                                .target(P50, "polywire", atMost(2.0), "socket"),
                        topic("topic-1", "1 publisher", 1),
                        topic("topic-10", "10 publishers", 10),
                        new Footprint(),
                        new FirstReply())
                .runAndExit(arguments);
    }

    private static Comparison calls(String name, String how, Condition condition) {
        return new Comparison(name, "calls with JSON records (baselines: 8 raw bytes), " + how, condition)
                .contender("polywire", PolywireCalls.json(UDS))
                .contender("socket", BlockingSocket.UNIX);
    }

    private static Comparison topic(String name, String who, int publishers) {
        return new Comparison(name, "a reliable topic of " + MESSAGE_SIZE + " bytes, " + who, Condition.BACK_TO_BACK)
                .contender("polywire", new PolywireTopic(UDS, MESSAGE_SIZE, publishers))
                .contender("grpc", new GrpcStream(MESSAGE_SIZE, publishers))
                .target(RATE, "polywire", atLeast(3.0), "grpc");
    }
}
