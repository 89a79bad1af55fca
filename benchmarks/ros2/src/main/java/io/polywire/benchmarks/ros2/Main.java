package io.polywire.benchmarks.ros2;

import static io.polywire.benchmarks.harness.Bound.atMost;
import static io.polywire.benchmarks.harness.Metric.P50;

import io.polywire.benchmarks.contenders.PolywireCalls;
import io.polywire.benchmarks.contenders.PolywireSetup;
import io.polywire.benchmarks.harness.CallContender;
import io.polywire.benchmarks.harness.Comparison;
import io.polywire.benchmarks.harness.Condition;
import io.polywire.benchmarks.harness.Step;
import io.polywire.benchmarks.harness.Suite;
import io.polywire.ros2.interfaces.example_interfaces.srv.AddTwoInts;

/** The ROS 2 suite. Each contender has a ROS domain of its own, from 20 to 23, on the loopback interface. */
public final class Main {
    private Main() {}

    /** Runs the cases that the arguments choose; {@code --help} lists them. */
    public static void main(String[] arguments) {
        new Suite(
                        Main.class,
                        calls("calls", "back to back", Condition.BACK_TO_BACK),
                        calls("paced", "one per millisecond", Condition.PACED))
                .runAndExit(arguments);
    }

    private static Comparison calls(String name, String how, Condition condition) {
        return new Comparison(name, "example_interfaces/srv/AddTwoInts, " + how, condition)
                .fixture(FastDds::build)
                .contender("polywire", polywire(20))
                .contender("to-fastdds", new CallsToFastDds(polywire(21), 21))
                .contender("fastdds", FastDds.pair(22, "waitset"))
                .contender("fastdds-listener", FastDds.pair(23, "listener"))
                .target(P50, "polywire", atMost(1.0), "fastdds")
                .target(P50, "to-fastdds", atMost(1.0), "fastdds");
    }

    private static CallContender polywire(int domain) {
        return new PolywireCalls<>(
                PolywireSetup.chain("ros2")
                        .with("ros2.domain_id", Integer.toString(domain))
                        .with("ros2.discovery_range", "localhost"),
                AddTwoInts.service("/add_two_ints"),
                request -> new AddTwoInts.Response(request.a() + request.b()),
                client -> sequence -> Step.expect(
                        sequence + 1,
                        client.call(new AddTwoInts.Request(sequence, 1)).sum()));
    }
}
