package io.polywire.internal.statistics;

import io.polywire.InterfaceStatistics;
import io.polywire.InterfaceType;
import io.polywire.ProtocolType;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Statistics, added up by name and type. Not thread-safe. */
public final class Totals {
    private record Key(String name, InterfaceType type) {}

    /** In the order of their last change. */
    private final Map<Key, InterfaceStatistics> entries = new LinkedHashMap<>();

    public void add(InterfaceStatistics more) {
        Key key = new Key(more.name(), more.type());
        InterfaceStatistics before = entries.remove(key);
        entries.put(key, before == null ? more : sum(before, more));
    }

    /** Forgets the entry that has been unchanged for longest, if there are more than so many. */
    public void limitTo(int most) {
        if (entries.size() > most) {
            entries.remove(entries.keySet().iterator().next());
        }
    }

    public Totals copy() {
        Totals copy = new Totals();
        copy.entries.putAll(entries);
        return copy;
    }

    public List<InterfaceStatistics> byName() {
        return entries.values().stream()
                .sorted(Comparator.comparing(InterfaceStatistics::name).thenComparing(InterfaceStatistics::type))
                .toList();
    }

    private static InterfaceStatistics sum(InterfaceStatistics one, InterfaceStatistics other) {
        Map<ProtocolType, InterfaceStatistics.Counts> transports = new LinkedHashMap<>(one.transports());
        other.transports()
                .forEach((protocol, counts) -> transports.merge(protocol, counts, InterfaceStatistics.Counts::plus));
        return new InterfaceStatistics(
                one.name(),
                one.type(),
                one.open() + other.open(),
                one.queueDepth() + other.queueDepth(),
                one.total().plus(other.total()),
                transports);
    }
}
