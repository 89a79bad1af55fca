package io.polywire.internal.statistics;

import io.polywire.InterfaceStatistics;
import io.polywire.InterfaceType;
import io.polywire.ProtocolType;
import java.util.Comparator;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** One interface's counts on all its transports. Thread-safe. */
public final class Ledger {
    private final InterfaceType type;
    private final String name;
    private final Tally unrouted = new Tally();
    private final Map<ProtocolType, Tally> tallies = new ConcurrentHashMap<>(2);

    public Ledger(InterfaceType type, String name) {
        this.type = type;
        this.name = name;
    }

    /** Returns the tally of a transport, or of what no transport had a part in. */
    public Tally on(@Nullable ProtocolType protocol) {
        return protocol == null ? unrouted : tallies.computeIfAbsent(protocol, absent -> new Tally());
    }

    public InterfaceStatistics read(int open, long queueDepth) {
        boolean ofTopic = type == InterfaceType.PUBLISHER || type == InterfaceType.SUBSCRIBER;
        Map<ProtocolType, InterfaceStatistics.Counts> transports =
                new TreeMap<>(Comparator.comparing(ProtocolType::id));
        tallies.forEach((protocol, tally) -> transports.put(protocol, tally.read(ofTopic)));
        InterfaceStatistics.Counts own = unrouted.read(ofTopic);
        InterfaceStatistics.Counts sum = transports.values().stream().reduce(own, InterfaceStatistics.Counts::plus);
        // A message is published once, however often it is sent.
        long messages = type == InterfaceType.PUBLISHER ? own.messages() : sum.messages();
        return new InterfaceStatistics(
                name,
                type,
                open,
                queueDepth,
                new InterfaceStatistics.Counts(sum.calls(), messages, sum.errors(), sum.drops(), sum.failovers()),
                transports);
    }
}
