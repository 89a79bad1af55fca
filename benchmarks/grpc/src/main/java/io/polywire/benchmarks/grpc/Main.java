package io.polywire.benchmarks.grpc;

import static io.polywire.benchmarks.harness.Bound.atMost;
import static io.polywire.benchmarks.harness.Metric.P50;

import com.google.protobuf.Int64Value;
import io.polywire.Service;
import io.polywire.benchmarks.contenders.BlockingSocket;
import io.polywire.benchmarks.contenders.GrpcCalls;
import io.polywire.benchmarks.contenders.GrpcStream;
import io.polywire.benchmarks.contenders.PolywireCalls;
import io.polywire.benchmarks.contenders.PolywireSetup;
import io.polywire.benchmarks.harness.Comparison;
import io.polywire.benchmarks.harness.Condition;
import io.polywire.benchmarks.harness.Step;
import io.polywire.benchmarks.harness.Suite;

/** The gRPC suite. */
public final class Main {
    private static final PolywireSetup GRPC = PolywireSetup.chain("grpc");
    private static final PolywireSetup UDS = PolywireSetup.chain("uds");

    private Main() {}

    /** Runs the cases that the arguments choose; {@code --help} lists them. */
    public static void main(String[] arguments) {
        new Suite(
                        Main.class,
                        calls("calls", "back to back", Condition.BACK_TO_BACK),
                        calls("one-core", "both processes on one core", Condition.ONE_CORE),
                        collector(3),
                        collector(10),
                        new Figure())
                .runAndExit(arguments);
    }

    private static Comparison calls(String name, String how, Condition condition) {
        return new Comparison(name, "calls with a protobuf number (baselines: 8 raw bytes), " + how, condition)
                .contender("socket", BlockingSocket.UNIX)
                .contender("grpc", new GrpcCalls())
                .contender("polywire-grpc", increments(GRPC))
                .contender("polywire-uds", increments(UDS))
                .target(P50, "polywire-grpc", atMost(1.15), "grpc");
    }

    private static PolywireCalls<Int64Value, Int64Value> increments(PolywireSetup setup) {
        return new PolywireCalls<>(
                setup,
                Service.of("/benchmark/increment", Int64Value.class, Int64Value.class),
                number -> Int64Value.of(number.getValue() + 1),
                client -> sequence -> Step.expect(
                        sequence + 1, client.call(Int64Value.of(sequence)).getValue()));
    }

    private static Comparison collector(int senders) {
        return new Comparison(
                        "collector-" + senders,
                        senders + " senders to a time-ordered file (baseline: streams that are only counted)",
                        Condition.BACK_TO_BACK)
                .contender("grpc", new GrpcStream(Collecting.RECORD_BYTES, senders))
                .contender("polywire-grpc", new Collecting(GRPC, senders))
                .contender("polywire-uds", new Collecting(UDS, senders));
    }
}
