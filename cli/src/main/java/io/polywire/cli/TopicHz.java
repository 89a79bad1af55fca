package io.polywire.cli;

import io.polywire.cli.session.Session;
import io.polywire.cli.session.TopicOptions;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code polywire topic hz}. */
@Command(name = "hz", description = "Print each second how often a topic's messages arrive, until Ctrl-C.")
final class TopicHz implements Subcommand {
    private static final int MAX_WINDOW = 1_000_000;

    @Parameters(paramLabel = "TOPIC", description = "Such as /oven/temperature.")
    private String name = "";

    @Option(names = "--window", paramLabel = "N", description = "Measure over the last N messages. By default 1000.")
    private int window = 1000;

    @Option(
            names = {"-n", "--count"},
            paramLabel = "N",
            description = "Stop after this many measurements.")
    private long count = Long.MAX_VALUE;

    @Mixin
    private TopicOptions topic = new TopicOptions();

    // Guarded by this.
    private final ArrayDeque<Long> arrivals = new ArrayDeque<>();
    private boolean fresh;

    @Override
    @SuppressWarnings("FutureReturnValueIgnored") // The timer is shut down as a whole.
    public int run(Polywire polywire) throws InterruptedException {
        Subcommand.within("--window", window, 2, MAX_WINDOW);
        AtomicLong left = new AtomicLong(Subcommand.within("--count", count, 1, Long.MAX_VALUE));
        CompletableFuture<Boolean> done = new CompletableFuture<>();
        ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
        try (Session session = polywire.openSession()) {
            Runnable tick = () -> {
                long[] times = takeArrivals();
                if (done.isDone()) {
                    return;
                }
                if (times.length >= 2) {
                    if (!report(session, times) || left.decrementAndGet() == 0) {
                        done.complete(true);
                    }
                } else if (!session.json()) {
                    session.terminal().note("waiting for messages");
                }
            };
            timer.scheduleAtFixedRate(tick, 1, 1, TimeUnit.SECONDS);
            try {
                topic.listen(session, name, true, (form, message) -> arrived(System.nanoTime()), done);
            } finally {
                timer.shutdownNow();
            }
            return Exit.OK;
        }
    }

    private synchronized void arrived(long now) {
        if (arrivals.size() == window) {
            arrivals.remove();
        }
        arrivals.add(now);
        fresh = true;
    }

    /** Returns the window, or nothing if it is as it was last time. */
    private synchronized long[] takeArrivals() {
        long[] times = fresh ? arrivals.stream().mapToLong(Long::longValue).toArray() : new long[0];
        fresh = false;
        return times;
    }

    private static boolean report(Session session, long[] times) {
        double[] gaps = IntStream.range(1, times.length)
                .mapToDouble(i -> (times[i] - times[i - 1]) / 1e6)
                .toArray();
        DoubleSummaryStatistics gap = Arrays.stream(gaps).summaryStatistics();
        double hertz = 1000 / gap.getAverage();
        double deviation = Math.sqrt(Arrays.stream(gaps)
                        .map(each -> Math.pow(each - gap.getAverage(), 2))
                        .sum()
                / gaps.length);
        if (session.json()) {
            return session.terminal()
                    .print(Session.object()
                            .put("hz", hertz)
                            .put("min_ms", gap.getMin())
                            .put("max_ms", gap.getMax())
                            .put("deviation_ms", deviation)
                            .put("window", times.length));
        }
        return session.terminal()
                .print(String.format(
                        Locale.ROOT,
                        "%.2f Hz  gaps %.3f to %.3f ms, deviation %.3f ms, over %d messages",
                        hertz,
                        gap.getMin(),
                        gap.getMax(),
                        deviation,
                        times.length));
    }
}
