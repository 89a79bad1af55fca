package io.polywire.benchmarks.scale;

import io.polywire.benchmarks.harness.Bound;
import io.polywire.benchmarks.harness.Case;
import io.polywire.benchmarks.harness.Child;
import io.polywire.benchmarks.harness.Run;
import io.polywire.benchmarks.harness.Verdict;
import io.polywire.testbrokers.MqttServers;
import io.polywire.testbrokers.RedisServers;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;

/** Measures one transport at the two sizes of one dimension. */
record Growth(Dimension dimension, String transport) implements Case {
    /** The optimising compiler would work all through so short a run, and hide the cost that is looked for. */
    private static final List<String> FLAGS = List.of(
            "-XX:TieredStopAtLevel=1",
            "-XX:+UseSerialGC",
            "-XX:MarkSweepAlwaysCompactCount=1",
            "-XX:+ExitOnOutOfMemoryError",
            "-Dorg.slf4j.simpleLogger.defaultLogLevel=error");

    /** The system counts processor time in steps of 10 ms, so the small size is the mean of several rounds. */
    private static final int SMALL_ROUNDS = 5;

    /** What counts as linear, given the noise. A cost that grew with the square would show as 10. */
    private static final Bound LINEAR = Bound.atMost(1.5);
    /** Pools grow by a few threads when work happens to overlap, however many interfaces there are. */
    private static final int POOL_SLACK = 4;

    private static final double MEBIBYTE = 1 << 20;

    @Override
    public String name() {
        return dimension.word() + "-" + transport;
    }

    @Override
    public String title() {
        return dimension.small + " and " + dimension.large + " " + dimension.word() + " on " + transport;
    }

    @Override
    public List<Verdict> run(Run run) throws IOException, InterruptedException {
        List<String> settings = settings(run);
        try (Child near = start(run, settings, "64m");
                Child far = start(run, settings, dimension == Dimension.PEERS ? "2g" : "64m")) {
            Rounds rounds = new Rounds(dimension, near, far, run.options().measure());
            rounds.warmUp();
            run.out()
                    .printf(
                            "  %10s %11s %8s %9s %9s %10s %8s %12s %7s%n",
                            dimension.word(),
                            "connect ms",
                            "use ms",
                            "close ms",
                            "heap MiB",
                            "added MiB",
                            "threads",
                            "descriptors",
                            "idle %");
            Cost small = print(run, rounds.measure(dimension.small, SMALL_ROUNDS));
            return verdicts(small, print(run, rounds.measure(dimension.large, 1)));
        }
    }

    private List<Verdict> verdicts(Cost small, Cost large) {
        List<Verdict> verdicts = new ArrayList<>(List.of(
                linear("processor time", small, large, cost -> cost.connect() + cost.use() + cost.close()),
                linear("added heap", small, large, cost -> cost.held().addedHeap()),
                linear("descriptors", small, large, cost -> cost.held().descriptors())));
        if (dimension == Dimension.INTERFACES) {
            verdicts.add(new Verdict(
                    "threads added", large.held().threads() - small.held().threads(), "", Bound.atMost(POOL_SLACK)));
        } else {
            verdicts.add(linear("threads", small, large, cost -> cost.held().threads()));
        }
        verdicts.add(new Verdict("idle with " + large.size(), large.held().idlePercent(), " %", Bound.atMost(1)));
        return verdicts;
    }

    private static Verdict linear(String what, Cost small, Cost large, ToDoubleFunction<Cost> figure) {
        double ratio = (figure.applyAsDouble(large) / large.size()) / (figure.applyAsDouble(small) / small.size());
        return new Verdict(what + " for each, at " + large.size() + " against " + small.size(), ratio, "x", LINEAR);
    }

    private static Cost print(Run run, Cost cost) {
        Cost.Held held = cost.held();
        run.out()
                .printf(
                        Locale.ROOT,
                        "  %,10d %11.0f %8.0f %9.0f %9.1f %10.2f %8d %12d %7.2f%n",
                        cost.size(),
                        cost.connect(),
                        cost.use(),
                        cost.close(),
                        held.heap() / MEBIBYTE,
                        held.addedHeap() / MEBIBYTE,
                        held.threads(),
                        held.descriptors(),
                        held.idlePercent());
        return cost;
    }

    private List<String> settings(Run run) {
        List<String> settings = new ArrayList<>(
                List.of("chain=" + transport, "run_dir=" + run.stage().directory()));
        switch (transport) {
            case "ros2" -> settings.addAll(List.of("ros2.domain_id=24", "ros2.discovery_range=localhost"));
            case "redis" ->
                settings.add("redis.uri="
                        + run.stage().closeLater(RedisServers.embedded()).uri());
            case "mqtt" ->
                settings.add("mqtt.uri="
                        + run.stage()
                                .closeLater(MqttServers.mosquitto("set_tcp_nodelay true"))
                                .uri());
            default -> {}
        }
        return settings;
    }

    private Child start(Run run, List<String> settings, String heap) throws IOException {
        List<String> flags = new ArrayList<>(FLAGS);
        flags.add("-Xmx" + heap);
        settings.forEach(setting -> flags.add("-Dpolywire." + setting));
        return new Child("site on " + transport, run.java(flags, System.getProperty("java.class.path"), Site.class));
    }
}
