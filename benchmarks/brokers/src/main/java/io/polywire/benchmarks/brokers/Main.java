package io.polywire.benchmarks.brokers;

import io.polywire.benchmarks.contenders.PolywireCalls;
import io.polywire.benchmarks.contenders.PolywireSetup;
import io.polywire.benchmarks.harness.Bound;
import io.polywire.benchmarks.harness.CallContender;
import io.polywire.benchmarks.harness.Comparison;
import io.polywire.benchmarks.harness.Condition;
import io.polywire.benchmarks.harness.Metric;
import io.polywire.benchmarks.harness.Suite;
import io.polywire.testbrokers.BrokerProcess;
import io.polywire.testbrokers.MqttServers;
import io.polywire.testbrokers.RedisServers;
import java.util.function.Supplier;

/** The broker suite. The case {@code mqtt} needs Mosquitto installed. */
public final class Main {
    static final String URI = "uri";

    private Main() {}

    /** Runs the cases that the arguments choose; {@code --help} lists them. */
    public static void main(String[] arguments) {
        new Suite(
                        Main.class,
                        calls("redis", "Redis", RedisServers::embedded, new BareLettuce()),
                        calls(
                                "mqtt",
                                "Mosquitto",
                                () -> MqttServers.mosquitto("set_tcp_nodelay true"),
                                new BareHiveMq()))
                .runAndExit(arguments);
    }

    private static Comparison calls(String id, String broker, Supplier<BrokerProcess> start, CallContender bare) {
        return new Comparison(
                        id,
                        "calls through " + broker + " with JSON records (baseline: 8 raw bytes), back to back",
                        Condition.BACK_TO_BACK)
                .fixture(stage -> stage.share(URI, stage.closeLater(start.get()).uri()))
                .contender(
                        "polywire",
                        PolywireCalls.json(PolywireSetup.chain(id).with(id + ".uri", stage -> stage.shared(URI))))
                .contender("bare", bare)
                .target(Metric.P50, "polywire", Bound.atMost(1.25), "bare");
    }
}
