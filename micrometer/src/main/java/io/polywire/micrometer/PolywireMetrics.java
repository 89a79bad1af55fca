package io.polywire.micrometer;

import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.Meter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import io.micrometer.core.instrument.binder.MeterBinder;
import io.polywire.InterfaceFactory;
import io.polywire.InterfaceStatistics;
import io.polywire.InterfaceStatistics.Counts;
import io.polywire.InterfaceType;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.ToLongFunction;

/**
 * Shows {@link InterfaceFactory#statistics()} as meters, and adds nothing to a call or a message. Thread-safe. One daemon
 * thread reads the statistics once a second, so values and the meters of new interfaces are up to a second late.
 *
 * <p>The counters are {@code polywire.calls}, {@code .messages}, {@code .published}, {@code .errors}, {@code .drops} and
 * {@code .failovers}, and the gauge is {@code polywire.queue.depth}. Their tags are {@code module}, {@code module_id},
 * {@code interface} and {@code type}, and where it applies {@code transport}, which is {@code none} for what no
 * transport had a part in.
 */
public final class PolywireMetrics implements MeterBinder, AutoCloseable {
    private static final String QUEUE_DEPTH = "polywire.queue.depth";

    private record Series(String name, Tags tags) {}

    private record Shown(AtomicLong value, Meter meter) {}

    private final InterfaceFactory factory;
    private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor(task -> {
        Thread thread = new Thread(task, "polywire-metrics");
        thread.setDaemon(true);
        return thread;
    });

    // Guarded by this.
    private final Map<MeterRegistry, Map<Series, Shown>> registries = new HashMap<>();

    /** Makes the binder of one factory. Close it when the factory closes. */
    public PolywireMetrics(InterfaceFactory factory) {
        this.factory = Objects.requireNonNull(factory, "factory");
    }

    @Override
    @SuppressWarnings("FutureReturnValueIgnored") // The timer is shut down as a whole.
    public synchronized void bindTo(MeterRegistry registry) {
        if (timer.isShutdown()) {
            throw new IllegalStateException("These metrics are closed");
        }
        boolean first = registries.isEmpty();
        registries.putIfAbsent(registry, new HashMap<>());
        if (first) {
            timer.scheduleWithFixedDelay(this::refresh, 1, 1, TimeUnit.SECONDS);
        }
        refresh();
    }

    private synchronized void refresh() {
        Map<Series, Long> values = new HashMap<>();
        factory.statistics().forEach(statistics -> collect(statistics, values));
        registries.forEach((registry, shown) -> {
            shown.entrySet().removeIf(entry -> {
                boolean gone = !values.containsKey(entry.getKey());
                if (gone) {
                    registry.remove(entry.getValue().meter());
                }
                return gone;
            });
            values.forEach((series, value) -> shown.computeIfAbsent(series, absent -> register(registry, series, value))
                    .value()
                    .set(value));
        });
    }

    private static Shown register(MeterRegistry registry, Series series, long first) {
        AtomicLong value = new AtomicLong(first);
        Meter meter = series.name().equals(QUEUE_DEPTH)
                ? Gauge.builder(series.name(), value, AtomicLong::get)
                        .tags(series.tags())
                        .register(registry)
                : FunctionCounter.builder(series.name(), value, AtomicLong::get)
                        .tags(series.tags())
                        .register(registry);
        return new Shown(value, meter);
    }

    private void collect(InterfaceStatistics statistics, Map<Series, Long> values) {
        InterfaceType type = statistics.type();
        Tags tags = Tags.of("module", factory.moduleName())
                .and("module_id", factory.moduleId())
                .and("interface", statistics.name())
                .and("type", type.name().toLowerCase(Locale.ROOT));
        values.put(new Series(QUEUE_DEPTH, tags), statistics.queueDepth());
        if (type == InterfaceType.PUBLISHER) {
            values.put(
                    new Series("polywire.published", tags), statistics.total().messages());
        }
        boolean ofTopic = type == InterfaceType.PUBLISHER || type == InterfaceType.SUBSCRIBER;
        Map<String, ToLongFunction<Counts>> counters = Map.of(
                ofTopic ? "polywire.messages" : "polywire.calls",
                ofTopic ? Counts::messages : Counts::calls,
                "polywire.errors",
                Counts::errors,
                "polywire.drops",
                Counts::drops,
                "polywire.failovers",
                Counts::failovers);
        counters.forEach((name, count) -> {
            statistics
                    .transports()
                    .forEach((protocol, counts) -> values.put(
                            new Series(name, tags.and("transport", protocol.id())), count.applyAsLong(counts)));
            // Every message and every failover has a transport.
            if (!name.equals("polywire.messages") && !name.equals("polywire.failovers")) {
                long routed = statistics.transports().values().stream()
                        .mapToLong(count)
                        .sum();
                values.put(
                        new Series(name, tags.and("transport", "none")),
                        count.applyAsLong(statistics.total()) - routed);
            }
        });
    }

    /** Stops the thread and removes the meters. */
    @Override
    public synchronized void close() {
        timer.shutdownNow();
        registries.forEach((registry, shown) -> shown.values().forEach(each -> registry.remove(each.meter())));
        registries.clear();
    }
}
