package io.polywire.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.polywire.ProtocolType;
import io.polywire.cli.session.Session;
import java.time.Duration;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code polywire ping}. */
@Command(
        name = "ping",
        description = {
            "Time a service's round trips.",
            "Each is a real call, so choose a service that does no harm. The first error, or Ctrl-C, ends it early."
        })
final class Ping implements Subcommand {
    private static final int MAX_COUNT = 10_000_000;

    @Option(
            names = {"-n", "--count"},
            paramLabel = "N",
            description = "How many calls to time. By default 100.")
    private int count = 100;

    @Option(names = "--warmup", paramLabel = "N", description = "How many calls to make before that. By default 10.")
    private int warmup = 10;

    @Option(names = "--interval", paramLabel = "TIME", description = "The pause between timed calls. By default none.")
    private Duration interval = Duration.ZERO;

    @Mixin
    private CallArguments arguments = new CallArguments();

    @Override
    public int run(Polywire polywire) throws InterruptedException {
        long[] nanos = new long[(int) Subcommand.within("--count", count, 1, MAX_COUNT)];
        Subcommand.within("--warmup", warmup, 0, MAX_COUNT);
        String json = arguments.json(polywire.terminal());
        try (Session session = polywire.openSession()) {
            CallArguments.Call call = arguments.prepare(session, json);
            call.client().awaitReady(session.timeout());
            for (int i = 0; i < warmup; i++) {
                call.make();
            }
            Set<ProtocolType> used = new LinkedHashSet<>();
            int timed = 0;
            try {
                for (; timed < count; timed++) {
                    TimeUnit.NANOSECONDS.sleep(timed == 0 ? 0 : interval.toNanos());
                    used.addAll(call.client().protocols());
                    long start = System.nanoTime();
                    call.make();
                    nanos[timed] = System.nanoTime() - start;
                }
            } finally {
                if (timed > 0) {
                    report(session, call.shape().name(), used, Arrays.copyOf(nanos, timed));
                }
            }
            return Exit.OK;
        }
    }

    private static void report(Session session, String name, Set<ProtocolType> used, long[] nanos) {
        RoundTrips trips = new RoundTrips(nanos);
        List<String> ids = used.stream().map(ProtocolType::id).toList();
        if (session.json()) {
            ObjectNode summary = Session.object().put("name", name).put("calls", nanos.length);
            ids.forEach(summary.putArray("transports")::add);
            trips.figures().forEach((figure, value) -> summary.put(figure + "_us", value / 1e3));
            ArrayNode histogram = summary.putArray("histogram");
            trips.histogram()
                    .forEach(bucket -> histogram
                            .addObject()
                            .put("up_to_us", bucket.upTo() / 1e3)
                            .put("count", bucket.count()));
            session.terminal().print(summary);
            return;
        }
        session.terminal().print(name + " on " + String.join(", ", ids) + ": " + nanos.length + " calls");
        session.terminal()
                .print(trips.figures().entrySet().stream()
                        .map(figure -> figure.getKey() + " " + RoundTrips.spell(figure.getValue()))
                        .collect(Collectors.joining("  ")));
        trips.bars().forEach(session.terminal()::print);
    }
}
