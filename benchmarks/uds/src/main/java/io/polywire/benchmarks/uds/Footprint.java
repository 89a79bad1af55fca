package io.polywire.benchmarks.uds;

import io.polywire.benchmarks.harness.Bound;
import io.polywire.benchmarks.harness.Case;
import io.polywire.benchmarks.harness.Child;
import io.polywire.benchmarks.harness.Run;
import io.polywire.benchmarks.harness.Verdict;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Locale;

/** Measures heap, threads and idle processor time of two processes with many connected interfaces each. */
final class Footprint implements Case {
    private static final List<String> HEAP = List.of("-Xmx64m", "-XX:+ExitOnOutOfMemoryError");

    /** Lets the compiler finish what start-up gave it. */
    private static final Duration SETTLE = Duration.ofSeconds(2);

    /** Pools grow by a few threads when work happens to overlap, however many interfaces there are. */
    private static final int POOL_SLACK = 4;

    /** Each figure is that of the process where it is higher. */
    private record Cost(double heapMebibytes, long threads, double idlePercent) {}

    @Override
    public String name() {
        return "footprint";
    }

    @Override
    public String title() {
        return "two processes with 64 MiB heaps, each with that many connected and used interfaces";
    }

    @Override
    public List<Verdict> run(Run run) throws IOException, InterruptedException {
        run.out().printf("  %10s %14s %9s %18s%n", "interfaces", "live heap MiB", "threads", "idle % of a core");
        Cost few = measure(run, 10);
        measure(run, 100);
        Cost many = measure(run, 1000);
        return List.of(
                new Verdict("live heap with 1,000 interfaces", many.heapMebibytes(), " MiB", Bound.atMost(64)),
                new Verdict(
                        "threads added from 10 to 1,000 interfaces",
                        many.threads() - few.threads(),
                        "",
                        Bound.atMost(POOL_SLACK)),
                new Verdict("idle with 10 interfaces", few.idlePercent(), " %", Bound.atMost(1)),
                new Verdict("idle with 1,000 interfaces", many.idlePercent(), " %", Bound.atMost(1)));
    }

    private static Cost measure(Run run, int interfaces) throws IOException, InterruptedException {
        String count = Integer.toString(interfaces);
        try (Child provider = PlainJvm.start(run, HEAP, Crowd.class, "provider", count)) {
            provider.expect("ready");
            try (Child user = PlainJvm.start(run, HEAP, Crowd.class, "user", count)) {
                user.expect("ready");
                double idle = idlePercent(provider, user, run.options().measure());
                Cost cost = new Cost(
                        highest("heap", provider, user) / (double) (1 << 20), highest("threads", provider, user), idle);
                run.out()
                        .printf(
                                Locale.ROOT,
                                "  %,10d %14.1f %9d %18.2f%n",
                                interfaces,
                                cost.heapMebibytes(),
                                cost.threads(),
                                idle);
                return cost;
            }
        }
    }

    private static double idlePercent(Child one, Child other, Duration span) throws InterruptedException {
        Thread.sleep(SETTLE.toMillis());
        Duration oneBefore = one.cpuTime();
        Duration otherBefore = other.cpuTime();
        Thread.sleep(span.toMillis());
        long used = Math.max(
                one.cpuTime().minus(oneBefore).toNanos(),
                other.cpuTime().minus(otherBefore).toNanos());
        return 100.0 * used / span.toNanos();
    }

    private static long highest(String figure, Child one, Child other) throws IOException {
        return Math.max(Long.parseLong(one.ask(figure)), Long.parseLong(other.ask(figure)));
    }
}
